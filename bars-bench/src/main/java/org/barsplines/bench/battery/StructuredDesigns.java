package org.barsplines.bench.battery;

import static org.barsplines.bench.study.NoisyDesign.bell;
import static org.barsplines.bench.study.NoisyDesign.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Mgcv.Smooth;
import org.barsplines.bench.Simulate;
import org.barsplines.bench.study.Replicate;
import org.barsplines.binomial.BinomialFamily;
import org.barsplines.core.curve.Link;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.barsplines.gamma.GammaFamily;

/** The designs with other responses, several terms, a constrained curve or subjects. The release has none of them. */
final class StructuredDesigns {
    /** Stands for all of them in {@code --designs}. */
    static final String GROUP = "structured";

    private static final Domain UNIT = new Domain(0, 1);
    private static final int DEGREES = 360;
    private static final int WEEKS = 52;
    private static final int WAVES = 4;

    /** The inputs of an additive model's terms. */
    private static final List<String> INPUTS = List.of("x", "b", "c", "d");

    /** Those of Gu and Wahba (1991), with the hardest first. */
    private static final List<DoubleUnaryOperator> SMOOTH_TERMS = List.of(
            x -> 2e5 * Math.pow(x, 11) * Math.pow(1 - x, 6) + 1e4 * Math.pow(x, 3) * Math.pow(1 - x, 10),
            x -> 2 * Math.sin(Math.PI * x),
            x -> Math.exp(2 * x),
            x -> 0);

    private static final List<DoubleUnaryOperator> SHARP_TERMS =
            List.of(x -> peak(x), x -> x > 0.6 ? x + 1.5 : x, x -> -x, x -> 0);

    static final List<Simulation> ALL = List.of(
            design("binary", 20, both("binary", 25, 25), StructuredDesigns::binary),
            design("gamma", 20, both("gamma", 30, 30), StructuredDesigns::gamma),
            design(
                    "counts-correlated",
                    6,
                    Map.of(Entry.THIN_PLATE, new Smooth("drifting", false, 30)),
                    StructuredDesigns::driftingCounts),
            additive("additive-smooth", random -> sum(400, 0, SMOOTH_TERMS, sum -> sum, 2, random)),
            additive("additive-sharp", random -> sum(600, 0.6, SHARP_TERMS, sum -> sum, 0.4, random)),
            additive(
                    "additive-counts",
                    random -> sum(600, 0.3, SHARP_TERMS.subList(0, 3), sum -> Math.exp(0.5 + 0.6 * sum), 0, random)),
            design("periodic", 30, both("periodic", 25, 20), StructuredDesigns::periodic),
            design("season", 15, both("season", 30, 30), StructuredDesigns::season),
            design(
                    "monotone",
                    30,
                    Map.of(
                            Entry.SHAPED, new Smooth("rising", false, 12),
                            Entry.THIN_PLATE, new Smooth(Mgcv.PLAIN, false, 12)),
                    StructuredDesigns::monotone),
            design("subjects-dense", 15, both("subjects", 25, 25), StructuredDesigns::denseSubjects),
            design("subjects-sparse", 15, both("subjects", 25, 25), StructuredDesigns::sparseSubjects));

    private StructuredDesigns() {}

    private static Simulation design(
            String name, int sets, Map<String, Smooth> peers, Function<RandomGenerator, DataSet> design) {
        return new Simulation(name, sets, data -> peers, design, Designs.USUAL_SEED);
    }

    private static Simulation additive(String name, Function<RandomGenerator, DataSet> design) {
        return design(name, 15, both("additive", 25, 25), design);
    }

    private static Map<String, Smooth> both(String model, int adaptiveSize, int plainSize) {
        return Map.of(
                Entry.ADAPTIVE, new Smooth(model, true, adaptiveSize),
                Entry.THIN_PLATE, new Smooth(model, false, plainSize));
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    private static double[] scattered(int points, RandomGenerator random) {
        return random.doubles(points).sorted().toArray();
    }

    private static DataSet binary(RandomGenerator random) {
        double[] x = scattered(800, random);
        double[] truth = map(x, at -> 0.1 + 0.2 * at + 0.6 * Link.LOGIT.response(40 * (at - 0.4)));
        double[] y = map(truth, chance -> random.nextDouble() < chance ? 1 : 0);
        return new DataSet(new Replicate(x, y, truth, 0), new BinomialFamily());
    }

    private static DataSet gamma(RandomGenerator random) {
        double[] x = scattered(300, random);
        double[] truth = map(x, at -> Math.exp(0.7 * peak(at)));
        double[] y = map(truth, mean -> Simulate.gamma(mean, 3, random));
        return new DataSet(new Replicate(x, y, truth, 0), new GammaFamily());
    }

    private static DataSet driftingCounts(RandomGenerator random) {
        double sigma = 0.3;
        double[] x = UNIT.grid(300);
        double[] truth = map(x, at -> 20 * Math.exp(0.5 * peak(at)));
        // Lowered by half the variance, so that the truth stays the mean of the counts.
        double[] logRates =
                Simulate.correlated(map(truth, mean -> Math.log(mean) - sigma * sigma / 2), 0.7, sigma, random);
        return new DataSet(new Replicate(x, map(logRates, log -> Simulate.poisson(Math.exp(log), random)), truth, 1));
    }

    /** An additive model. Its responses are counts if sigma is 0. */
    private static DataSet sum(
            int size,
            double correlation,
            List<DoubleUnaryOperator> curves,
            DoubleUnaryOperator mean,
            double sigma,
            RandomGenerator random) {
        List<double[]> rows = byFirst(Stream.generate(() -> copula(curves.size(), correlation, random))
                .limit(size));
        double[] truth = rows.stream()
                .mapToDouble(row -> IntStream.range(0, row.length)
                        .mapToDouble(term -> curves.get(term).applyAsDouble(row[term]))
                        .sum())
                .map(mean)
                .toArray();
        Terms terms = Terms.curve();
        for (int term = 1; term < curves.size(); term++) {
            terms = terms.smooth(INPUTS.get(term), column(rows, term));
        }
        return new DataSet(Simulate.plain(column(rows, 0), truth, sigma, sigma == 0 ? 1 : 0, random), terms);
    }

    /** Uniform values whose Normal scores have this correlation. */
    private static double[] copula(int count, double correlation, RandomGenerator random) {
        double common = Math.sqrt(correlation) * random.nextGaussian();
        return DoubleStream.generate(() -> common + Math.sqrt(1 - correlation) * random.nextGaussian())
                .limit(count)
                .map(score -> Erf.erfc(-score / Math.sqrt(2)) / 2)
                .toArray();
    }

    private static List<double[]> byFirst(Stream<double[]> rows) {
        return rows.sorted(Comparator.comparingDouble(row -> row[0])).toList();
    }

    private static double[] column(List<double[]> rows, int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** A tuning curve whose peak straddles the ends. */
    private static DataSet periodic(RandomGenerator random) {
        DoubleUnaryOperator rate = angle -> 3 + 30 * Math.exp(9 * Math.cos(Math.toRadians(angle - 350)) - 9);
        return new DataSet(
                Simulate.plain(new Domain(0, DEGREES - 5).grid(72), rate, 0, 1, random),
                Terms.curve(Form.periodic(DEGREES)));
    }

    private static DataSet season(RandomGenerator random) {
        double[] x = IntStream.range(0, 10 * WEEKS).asDoubleStream().toArray();
        double[] truth = map(x, week -> {
            double elapsed = week / x.length;
            double phase = week % WEEKS / WEEKS;
            return elapsed + (elapsed > 0.55 ? 1.2 : 0) + Math.cos(2 * Math.PI * phase) + 1.5 * bell(phase, 0.3, 0.05);
        });
        return new DataSet(
                new Replicate(x, Simulate.correlated(truth, 0.4, 0.4, random), truth, 0),
                Terms.curve().season(WEEKS));
    }

    private static DataSet monotone(RandomGenerator random) {
        double[] doses = Arrays.stream(UNIT.grid(14))
                .flatMap(dose -> DoubleStream.of(dose, dose, dose))
                .toArray();
        return new DataSet(
                Simulate.plain(doses, dose -> 0.15 * dose + Link.LOGIT.response(25 * (dose - 0.6)), 0.15, 0, random),
                Terms.curve(Form.RISING));
    }

    private static DataSet denseSubjects(RandomGenerator random) {
        return subjects(12, any -> UNIT.grid(60), x -> peak(x), 0.3, 0.25, random);
    }

    private static DataSet sparseSubjects(RandomGenerator random) {
        return subjects(60, own -> scattered(6, own), x -> 3 * Math.sqrt(x) + bell(x, 0.6, 0.1), 0.4, 0.2, random);
    }

    /** The truth is the population's curve, not the mean of the subjects that were drawn. */
    private static DataSet subjects(
            int count,
            Function<RandomGenerator, double[]> visits,
            DoubleUnaryOperator population,
            double spread,
            double sigma,
            RandomGenerator random) {
        List<double[]> drawn = new ArrayList<>();
        for (int subject = 0; subject < count; subject++) {
            DoubleUnaryOperator own = individual(population, spread, random);
            for (double x : visits.apply(random)) {
                drawn.add(new double[] {x, own.applyAsDouble(x) + sigma * random.nextGaussian(), subject});
            }
        }
        List<double[]> rows = byFirst(drawn.stream());
        double[] x = column(rows, 0);
        return new DataSet(
                new Replicate(x, column(rows, 1), map(x, population), 0),
                Terms.curve()
                        .subjects(rows.stream().mapToInt(row -> (int) row[2]).toArray()));
    }

    /** One subject's curve: the population's times a gain, plus a level and slow waves. */
    private static DoubleUnaryOperator individual(
            DoubleUnaryOperator population, double spread, RandomGenerator random) {
        double gain = 1 + spread / 2 * random.nextGaussian();
        // The wave of frequency 0 is the level.
        double[] amplitudes = IntStream.rangeClosed(0, WAVES)
                .mapToDouble(wave -> spread / Math.max(1, wave) * random.nextGaussian())
                .toArray();
        return x -> gain * population.applyAsDouble(x)
                + IntStream.rangeClosed(0, WAVES)
                        .mapToDouble(wave -> amplitudes[wave] * Math.cos(Math.PI * wave * x))
                        .sum();
    }
}
