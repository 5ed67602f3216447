package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;

/**
 * Tests whether any of several conditions differ, by dealing the trials among them at random. The statistic pools a
 * one-way analysis of the counts in stretches of many lengths, so conditions may differ in time course as well as in
 * total.
 */
public final class Relabelling {
    private static final int BINS = 32;

    /** Stretches are from so many bins long to all, by doubling, and overlap by half. */
    private static final int SHORTEST = 2;

    private final int[] sizes;

    /** For each trial, its count less the expected one, before each bin. */
    private final double[][] excesses;

    private final List<Stretch> stretches = new ArrayList<>();

    private record Stretch(int from, int to, double variance) {}

    private Relabelling(List<EventTimes> conditions) {
        sizes = conditions.stream().mapToInt(EventTimes::trials).toArray();
        EventTimes all = EventTimes.pooled(conditions);
        double[] edges = all.window().grid(BINS + 1);
        edges[BINS] = Double.POSITIVE_INFINITY;
        double[] times = all.trains().get(0);
        ExpectedCounts expected = new ExpectedCounts(all);
        List<double[]> trains = new ArrayList<>();
        for (EventTimes condition : conditions) {
            List<double[]> listed = condition.trains();
            trains.addAll(listed);
            trains.addAll(Collections.nCopies(condition.trials() - listed.size(), new double[0]));
        }
        excesses = IntStream.range(0, trains.size())
                .mapToObj(trial -> Arrays.stream(edges)
                        .map(edge -> Sorting.countBelow(trains.get(trial), edge)
                                - expected.of(trial, 0, Sorting.countBelow(times, edge)))
                        .toArray())
                .toArray(double[][]::new);
        for (int length = SHORTEST; length <= BINS; length *= 2) {
            for (int from = 0; from + length <= BINS; from += length / 2) {
                add(from, from + length);
            }
        }
    }

    private void add(int from, int to) {
        double variance = Moments.variance(
                Arrays.stream(excesses).mapToDouble(own -> own[to] - own[from]).toArray());
        if (variance > 1e-12) {
            stretches.add(new Stretch(from, to, variance));
        }
    }

    /** The tail probability of conditions that differ so much. Each must know its trials. */
    public static double test(List<EventTimes> conditions, long seed) {
        Checks.require(
                conditions.stream().allMatch(EventTimes::knowsTrials),
                "the test of conditions needs each event's trial");
        Relabelling test = new Relabelling(conditions);
        Random random = new Random(seed);
        double[] statistics = new double[Shuffles.COUNT];
        for (int deal = 0; deal < statistics.length; deal++) {
            statistics[deal] = test.statistic();
            Collections.shuffle(Arrays.asList(test.excesses), random);
        }
        return Shuffles.tailProbability(statistics);
    }

    private double statistic() {
        double[][] sums = new double[sizes.length][BINS + 1];
        for (int condition = 0, trial = 0; condition < sizes.length; condition++) {
            for (int end = trial + sizes[condition]; trial < end; trial++) {
                Vectors.add(sums[condition], 1, excesses[trial]);
            }
        }
        double pooled = 0;
        for (Stretch stretch : stretches) {
            double between = 0;
            for (int condition = 0; condition < sizes.length; condition++) {
                between += Math.pow(sums[condition][stretch.to] - sums[condition][stretch.from], 2) / sizes[condition];
            }
            pooled += (stretch.to - stretch.from) * Shuffles.evidence(between / stretch.variance);
        }
        return Math.log(pooled);
    }
}
