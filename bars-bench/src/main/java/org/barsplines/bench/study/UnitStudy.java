package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.CurveSummary;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PopulationFit;
import org.barsplines.poisson.Relabelling;
import org.hipparchus.distribution.continuous.FDistribution;

/** Whether answers about many units hold their level: on a recording, or else on simulated populations. */
final class UnitStudy {
    private static final double ALPHA = 1 - Scores.LEVEL;
    private static final int UNITS = 15;
    private static final int TRIALS = 10;
    private static final int SHUFFLES = 20;

    /** The standard deviations of the logarithms of the units' rates, and of the sizes of their responses. */
    private static final double SPREAD = 0.7;

    private UnitStudy() {}

    static void run(PrintWriter out, SpikeFile file, int replicates) {
        if (file.spikes == null) {
            simulated(out, replicates);
        } else {
            recorded(out, file.read(), file.window(), replicates);
        }
    }

    private static PopulationFit fit(Map<String, EventTimes> units) {
        return PoissonBars.builder().threads(1).build().fit(units);
    }

    private static double rate(double time, double response) {
        return 5 + response * 15 * Math.exp(-50 * Math.pow(time - 0.4, 2));
    }

    private static Map<String, EventTimes> population(String area, SplittableRandom random) {
        Map<String, EventTimes> units = new LinkedHashMap<>();
        for (int unit = 0; unit < UNITS; unit++) {
            double gain = Neuron.gain(SPREAD, random);
            double response = Neuron.gain(SPREAD, random);
            units.put(
                    area + unit,
                    EventTimes.ofTrials(
                            Neuron.poisson(
                                    TRIALS, time -> gain * rate(time, response), gain * rate(0.4, response), random),
                            0,
                            1));
        }
        return units;
    }

    private static void simulated(PrintWriter out, int pairs) {
        Domain window = new Domain(0, 1);
        double[] x = window.grid(200);
        double[] truth = Arrays.stream(x).map(time -> rate(time, 1)).toArray();
        List<double[]> rows = IntStream.range(0, pairs)
                .parallel()
                .mapToObj(seed -> {
                    SplittableRandom random = new SplittableRandom(seed);
                    PopulationFit first = fit(population("a", random));
                    CurveSummary curve = first.curve().summarise(x, Scores.LEVEL);
                    return new double[] {
                        TrialStudy.differ(first, fit(population("b", random)), window) ? 100 : 0,
                        Accuracy.of(truth, curve.estimates()).percentCovered(),
                        IntStream.range(0, x.length)
                                        .allMatch(i -> curve.band().get(i).contains(truth[i]))
                                ? 100
                                : 0
                    };
                })
                .toList();
        new Markdown(out, List.of("two populations differ, %", "pointwise, %", "band, %"))
                .row(IntStream.range(0, 3)
                        .mapToObj(column -> Markdown.meanAndError(
                                rows.stream().mapToDouble(row -> row[column]).toArray()))
                        .toList());
    }

    private static void recorded(
            PrintWriter out, Map<String, Map<String, List<double[]>>> units, Domain window, int deals) {
        Markdown table = new Markdown(out, List.of("at the 5% level", "found", "of", "%"));
        List<List<List<double[]>>> conditions = units.values().stream()
                .map(unit -> List.copyOf(unit.values()))
                .filter(unit -> unit.size() > 1)
                .toList();
        Predicate<List<List<double[]>>> selective = unit -> Relabelling.test(
                        unit.stream()
                                .map(trials -> EventTimes.ofTrials(trials, window.lower(), window.upper()))
                                .toList(),
                        1)
                < ALPHA;
        TrialStudy.count(table, "a unit tells its conditions apart", selective, conditions);
        TrialStudy.count(
                table,
                "the same by a one-way analysis of counts",
                unit -> analysisOfCounts(unit, window) < ALPHA,
                conditions);
        Random random = new Random(1);
        TrialStudy.count(
                table,
                "a unit tells shuffled conditions apart",
                selective,
                conditions.stream()
                        .flatMap(unit ->
                                Stream.generate(() -> shuffled(unit, random)).limit(SHUFFLES))
                        .toList());
        List<EventTimes> first = units.values().stream()
                .map(unit -> EventTimes.ofTrials(unit.values().iterator().next(), window.lower(), window.upper()))
                .toList();
        TrialStudy.count(
                table,
                "random halves of the units differ",
                seed -> halvesDiffer(first, window, new Random(seed)),
                IntStream.range(0, deals).boxed().toList());
    }

    private static double analysisOfCounts(List<List<double[]>> conditions, Domain window) {
        List<double[]> counts = conditions.stream()
                .map(trials -> trials.stream()
                        .mapToDouble(trial ->
                                Arrays.stream(trial).filter(window::contains).count())
                        .toArray())
                .toList();
        double[] all = counts.stream().flatMapToDouble(Arrays::stream).toArray();
        double within = counts.stream().mapToDouble(UnitStudy::squares).sum();
        double between = counts.size() - 1;
        double residual = all.length - counts.size();
        return 1
                - new FDistribution(between, residual)
                        .cumulativeProbability((squares(all) - within) / between / (within / residual));
    }

    private static double squares(double[] values) {
        return Math.pow(Sample.of(values).standardDeviation(), 2) * (values.length - 1);
    }

    private static List<List<double[]>> shuffled(List<List<double[]>> conditions, Random random) {
        List<double[]> all =
                new ArrayList<>(conditions.stream().flatMap(List::stream).toList());
        Collections.shuffle(all, random);
        Iterator<double[]> dealt = all.iterator();
        return conditions.stream()
                .map(trials -> trials.stream().map(any -> dealt.next()).toList())
                .toList();
    }

    private static boolean halvesDiffer(List<EventTimes> units, Domain window, Random random) {
        List<EventTimes> dealt = new ArrayList<>(units);
        Collections.shuffle(dealt, random);
        List<Map<String, EventTimes>> halves = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int unit = 0; unit < dealt.size(); unit++) {
            halves.get(unit % 2).put(String.valueOf(unit), dealt.get(unit));
        }
        return TrialStudy.differ(fit(halves.get(0)), fit(halves.get(1)), window);
    }
}
