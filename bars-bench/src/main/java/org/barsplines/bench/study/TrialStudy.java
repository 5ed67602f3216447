package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.ColumnChoice.Kind;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.poisson.Rotations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How often fits to spike trains are said to differ, or to respond: on a recording, or else on simulated neurons. */
final class TrialStudy {
    private static final int BAND_POINTS = 200;
    private static final int SIMULATED_TRIALS = 20;
    private static final double ALPHA = 1 - Scores.LEVEL;

    @Option(
            names = "--spikes",
            description =
                    "For trials: a table of spikes with the unit first, and the columns condition, trial and time.")
    @Nullable
    Path spikes;

    @Option(
            names = "--domain",
            split = ",",
            paramLabel = "END",
            description = "For --spikes: A,B, the ends of a trial.")
    List<Double> ends = List.of();

    @Option(names = "--trials", description = "For --spikes: the trials in each condition, with silent ones.")
    int trials;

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
    void run(PrintWriter out, int replicates) {
        if (spikes == null) {
            simulated(out, replicates > 0 ? replicates : 200);
        } else {
            recorded(out, spikes, Math.max(1, replicates));
        }
    }

    private PoissonFit fit(List<double[]> some, Domain window) {
        return PoissonBars.builder()
                .threads(1)
                .noise(plain ? Noise.plain() : Noise.auto())
                .build()
                .fit(EventTimes.ofTrials(some, window.lower(), window.upper()));
    }

    private static boolean differ(PoissonFit first, PoissonFit second, Domain window) {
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

    private void recorded(PrintWriter out, Path file, int splits) {
        Domain window = range("--domain", ends);
        Map<String, Map<String, List<double[]>>> units = read(file);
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
        Domain base = range("--baseline", baseline);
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

    private static <T> void count(Markdown table, String what, Predicate<T> test, List<T> cases) {
        long found = cases.parallelStream().filter(test).count();
        table.row(
                what,
                String.valueOf(found),
                String.valueOf(cases.size()),
                Markdown.figure(100.0 * found / cases.size()));
    }

    private static Domain range(String option, List<Double> two) {
        if (two.size() != 2) {
            throw new InvalidInputException("--spikes needs " + option + " as A,B");
        }
        return new Domain(two.get(0), two.get(1));
    }

    /** The trials of each unit in each condition. */
    private Map<String, Map<String, List<double[]>>> read(Path file) {
        Table table = Data.of(file).read(choice -> {
            choice.addIfGiven("unit", "--spikes", "1", Kind.LABEL);
            List.of("condition", "trial").forEach(name -> choice.addIfGiven(name, "--spikes", name, Kind.LABEL));
            choice.addIfGiven("time", "--spikes", "time", Kind.NUMBER);
        });
        Map<String, Map<String, List<double[]>>> units = new LinkedHashMap<>();
        for (int[] rows : table.groups(List.of("unit", "condition"))) {
            Table one = table.select(rows);
            List<double[]> all = new ArrayList<>();
            one.groups(List.of("trial"))
                    .forEach(trial -> all.add(one.select(trial).values("time")));
            all.addAll(Collections.nCopies(Math.max(0, trials - all.size()), new double[0]));
            units.computeIfAbsent(one.column("unit").label(0), any -> new TreeMap<>())
                    .put(one.column("condition").label(0), all);
        }
        return units;
    }
}
