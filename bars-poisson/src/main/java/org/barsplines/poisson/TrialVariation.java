package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the trials of a recording differ, beyond what Poisson trials with one rate would.
 *
 * @param trials their number
 * @param dispersion Pearson's, of the counts in stretches of each trial, given the totals of trials and of stretches.
 *     It is 1 for Poisson trials, more for bursts, and less for regular firing.
 * @param fano the variance of the trials' total counts, about what their observed time gives, over their mean
 */
public record TrialVariation(int trials, double dispersion, double fano) {
    private static final int STRETCHES = 8;

    /** A cell that a trial hardly observed, with less than this share of the usual, would make Pearson's sum wild. */
    private static final double LEAST_SHARE = 0.2;

    static TrialVariation of(EventTimes events) {
        int[] starts = stretches(events);
        int stretches = starts.length - 1;
        int[][] counts = new int[events.trials()][stretches];
        for (int stretch = 0; stretch < stretches; stretch++) {
            for (int event = starts[stretch]; event < starts[stretch + 1]; event++) {
                counts[events.trialOf(event)][stretch]++;
            }
        }
        ExpectedCounts expected = new ExpectedCounts(events);
        double pearson = 0;
        double degrees = 1 - stretches;
        double squares = 0;
        for (int trial = 0; trial < counts.length; trial++) {
            int[] own = counts[trial];
            double[] means = new double[stretches];
            for (int stretch = 0; stretch < stretches; stretch++) {
                means[stretch] = expected.of(trial, starts[stretch], starts[stretch + 1]);
            }
            squares += Math.pow(Arrays.stream(own).sum() - Arrays.stream(means).sum(), 2);
            int[] seen = IntStream.range(0, stretches)
                    .filter(stretch ->
                            means[stretch] * counts.length > LEAST_SHARE * (starts[stretch + 1] - starts[stretch]))
                    .toArray();
            double gain = Arrays.stream(seen).map(stretch -> own[stretch]).sum()
                    / Arrays.stream(seen).mapToDouble(stretch -> means[stretch]).sum();
            for (int i = 0; gain > 0 && i < seen.length; i++) {
                pearson += Math.pow(own[seen[i]] - gain * means[seen[i]], 2) / (gain * means[seen[i]]);
                degrees += i > 0 ? 1 : 0;
            }
        }
        return new TrialVariation(
                counts.length,
                degrees > 0 && events.size() > 0 ? pearson / degrees : 1,
                events.size() > 0 ? squares / events.size() * counts.length / (counts.length - 1) : 1);
    }

    /**
     * The first event of each, and last their number. They hold equal shares of the events, and are fewer if those are
     * few.
     */
    private static int[] stretches(EventTimes events) {
        int size = events.size();
        int count = Math.max(1, Math.min(STRETCHES, size / 5));
        return IntStream.rangeClosed(0, count)
                .map(stretch -> {
                    int first = (int) Math.ceil((double) stretch * size / count);
                    // Ties stay together, since they are in order of trial.
                    while (first > 0 && first < size && events.time(first) == events.time(first - 1)) {
                        first++;
                    }
                    return first;
                })
                .distinct()
                .toArray();
    }

    /** The likelihood is taken to the power of one over this. */
    public double tempering() {
        return Math.max(1, dispersion);
    }
}
