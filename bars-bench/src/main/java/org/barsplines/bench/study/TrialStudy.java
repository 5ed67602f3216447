package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.poisson.Rotations;
import picocli.CommandLine.Option;

/** How often fits to spike trains are said to differ, or to respond: on a recording, or else on simulated neurons. */
final class TrialStudy {
    private static final int BAND_POINTS = 200;
    private static final int SIMULATED_TRIALS = 20;
    private static final double ALPHA = 1 - Scores.LEVEL;

    @Option(
            names = "--baseline",
            split = ",",
            paramLabel = "END",
            description = "For --spikes: A,B, to test responses against.")
    List<Double> baseline = List.of();

    @Option(names = "--plain", description = "For trials: pool the trials as Poisson, for comparison.")
    boolean plain;

    /** Two sets of trials. */
    private record Pair(List<double[]> first, List<double[]> second) {
        static Pair halves(List<double[]> trials, Random random) {
            List<double[]> shuffled = new ArrayList<>(trials);
            Collections.shuffle(shuffled, random);
            return new Pair(shuffled.subList(0, trials.size() / 2), shuffled.subList(trials.size() / 2, trials.size()));
        }
    }

    /** The replicates are simulated pairs, or splits of each unit in each condition; 0 for the usual number. */
    void run(PrintWriter out, SpikeFile file, int replicates) {
        if (file.spikes == null) {
            simulated(out, replicates > 0 ? replicates : 200);
        } else {
            recorded(out, file, Math.max(1, replicates));
        }
    }

    private PoissonFit fit(List<double[]> some, Domain window) {
        return PoissonBars.builder()
                .threads(1)
                .noise(plain ? Noise.plain() : Noise.auto())
                .build()
                .fit(EventTimes.ofTrials(some, window.lower(), window.upper()));
    }

    static boolean differ(CurveFit first, CurveFit second, Domain window) {
        double[] x = window.grid(BAND_POINTS);
        return !CurveDifference.separations(
                        x, new CurveDifference(first.comparable(), second.comparable()).band(x, Scores.LEVEL))
                .isEmpty();
    }

    private void simulated(PrintWriter out, int pairs) {
        Markdown table = new Markdown(
                out, List.of("neuron", "false differences, %", "pointwise, %", "band, %", "mean squared error"));
        Domain window = new Domain(0, 1);
        for (Neuron neuron : Neuron.values()) {
            SplittableRandom random = new SplittableRandom(2001);
            List<double[]> rows = Stream.generate(() ->
                            new Pair(neuron.trials(SIMULATED_TRIALS, random), neuron.trials(SIMULATED_TRIALS, random)))
                    .limit(pairs)
                    .toList()
                    .parallelStream()
                    .map(pair -> measure(fit(pair.first, window), fit(pair.second, window), window))
                    .toList();
            table.row(Stream.concat(
                            Stream.of(neuron.name().toLowerCase(Locale.ROOT)),
                            IntStream.range(0, 4)
                                    .mapToObj(column -> Markdown.meanAndError(rows.stream()
                                            .mapToDouble(row -> row[column])
                                            .toArray())))
                    .toList());
        }
    }

    private static double[] measure(PoissonFit first, PoissonFit second, Domain window) {
        double[] x = window.grid(BAND_POINTS);
        double[] truth = Arrays.stream(x).map(Neuron::rate).toArray();
        Scores scores = Scores.of(first, new Replicate(x, truth, truth, 1), OptionalDouble.empty(), Scores.LEVEL);
        return new double[] {
            differ(first, second, window) ? 100 : 0,
            scores.pointwise(),
            scores.inBand() ? 100 : 0,
            scores.squaredError()
        };
    }

    private void recorded(PrintWriter out, SpikeFile file, int splits) {
        Domain window = file.window();
        Map<String, Map<String, List<double[]>>> units = file.read();
        Markdown table = new Markdown(out, List.of("at the 5% level", "found", "of", "%"));
        Predicate<Pair> differs = pair -> differ(fit(pair.first, window), fit(pair.second, window), window);
        Random random = new Random(1);
        count(
                table,
                "random halves of one condition differ",
                differs,
                units.values().stream()
                        .flatMap(unit -> unit.values().stream())
                        .filter(all -> all.size() > 1)
                        .flatMap(all ->
                                Stream.generate(() -> Pair.halves(all, random)).limit(splits))
                        .toList());
        count(
                table,
                "a unit's first two conditions differ",
                differs,
                units.values().stream()
                        .map(unit -> List.copyOf(unit.values()))
                        .filter(all -> all.size() > 1)
                        .map(all -> new Pair(all.get(0), all.get(1)))
                        .toList());
        if (baseline.isEmpty()) {
            return;
        }
        Domain base = SpikeFile.range("--baseline", baseline);
        Predicate<List<double[]>> responds =
                all -> Rotations.test(EventTimes.ofTrials(all, window.lower(), window.upper()), base, 1)
                                .tailProbability()
                        < ALPHA;
        for (String condition : units.values().stream()
                .flatMap(unit -> unit.keySet().stream())
                .distinct()
                .toList()) {
            List<List<double[]>> sets = units.values().stream()
                    .flatMap(unit -> Stream.ofNullable(unit.get(condition)))
                    .toList();
            count(table, "responds to " + condition, responds, sets);
            count(
                    table,
                    "the same with each trial rotated at random",
                    responds,
                    sets.stream()
                            .map(all -> all.stream()
                                    .map(trial -> rotated(trial, window, random.nextDouble()))
                                    .toList())
                            .toList());
        }
    }

    private static double[] rotated(double[] times, Domain window, double turn) {
        return Arrays.stream(times)
                .filter(window::contains)
                .map(time -> window.fromUnit((window.toUnit(time) + turn) % 1))
                .toArray();
    }

    static <T> void count(Markdown table, String what, Predicate<T> test, List<T> cases) {
        long found = cases.parallelStream().filter(test).count();
        table.row(
                what,
                String.valueOf(found),
                String.valueOf(cases.size()),
                Markdown.figure(100.0 * found / cases.size()));
    }
}
