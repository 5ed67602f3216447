package org.barsplines.core.internal.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.spline.Design;

/** Finds a rhythm in residuals, as a frequency with far more power than its neighbours. Noise has no such line. */
public final class Periodogram {
    private static final int BINS_PER_CYCLE = 8;

    /** Steps are cut off at so many times their median size. */
    private static final double LARGEST_STEP = 4;

    private static final int MOST_CYCLES = 500;
    private static final int FEWEST_CYCLES = 4;
    private static final int OVERSAMPLING = 2;

    /** The neighbours lie between so many cycles away, on either side. */
    private static final int NEAREST = 2;

    private static final int FURTHEST = 12;

    /**
     * With the logarithm of the number of frequencies added, noise exceeds this ratio once in some hundreds of times.
     */
    private static final double BEYOND_CHANCE = 8;

    private Periodogram() {}

    /**
     * The power of the strongest line over that of its neighbours, which is about the log-likelihood that fitting it
     * would gain; 0 if chance could give as much.
     *
     * @param residuals in the design's order
     * @param pointsPerCycle that of the fastest rhythm to look for
     */
    public static double strongestLine(Design design, double[] residuals, int pointsPerCycle) {
        int cycles = Math.min(MOST_CYCLES, design.distinctCount() / pointsPerCycle);
        double[] positions = design.positions();
        return Math.max(
                strongestLine(positions, residuals, cycles), strongestLine(positions, withoutJumps(residuals), cycles));
    }

    /** The steps from one residual to the next, cut off, since one jump has power at every frequency. */
    private static double[] withoutJumps(double[] residuals) {
        double[] steps = new double[residuals.length];
        Arrays.setAll(steps, i -> i == 0 ? 0 : residuals[i] - residuals[i - 1]);
        double limit = LARGEST_STEP
                * Selection.select(Arrays.stream(steps).map(Math::abs).toArray(), steps.length / 2);
        Arrays.setAll(steps, i -> Math.max(-limit, Math.min(limit, steps[i])));
        return steps;
    }

    private static double strongestLine(double[] positions, double[] residuals, int cycles) {
        double[] power = power(positions, residuals, cycles + FURTHEST);
        double best = 0;
        for (int at = OVERSAMPLING * FEWEST_CYCLES; at <= OVERSAMPLING * cycles; at++) {
            // The higher side, since correlated noise has a sloping spectrum.
            double ratio = power[at] / Math.max(beside(power, at, -1), beside(power, at, 1));
            best = ratio > best ? ratio : best;
        }
        return best > BEYOND_CHANCE + Math.log1p(cycles) ? best : 0;
    }

    private static double beside(double[] power, int at, int side) {
        return IntStream.rangeClosed(OVERSAMPLING * NEAREST, OVERSAMPLING * FURTHEST)
                .map(distance -> at + side * distance)
                .filter(index -> index >= 0)
                .mapToDouble(index -> power[index])
                .average()
                .orElse(0);
    }

    /** The residuals are binned first, so the work hardly grows with their number. */
    private static double[] power(double[] positions, double[] residuals, int cycles) {
        int bins = BINS_PER_CYCLE * cycles;
        double[] sums = new double[bins];
        for (int i = 0; i < positions.length; i++) {
            sums[Math.min(bins - 1, (int) (positions[i] * bins))] += residuals[i];
        }
        double[] power = new double[OVERSAMPLING * cycles + 1];
        // Goertzel's recurrence, for all frequencies abreast so that it vectorises.
        double[] twiceCosines = new double[power.length];
        Arrays.setAll(twiceCosines, at -> 2 * Math.cos(2 * Math.PI * at / (OVERSAMPLING * bins)));
        double[] last = new double[power.length];
        double[] before = new double[power.length];
        for (double sum : sums) {
            advance(sum, twiceCosines, last, before);
        }
        Arrays.setAll(
                power, at -> last[at] * last[at] + before[at] * before[at] - twiceCosines[at] * last[at] * before[at]);
        return power;
    }

    private static void advance(double value, double[] twiceCosines, double[] last, double[] before) {
        for (int at = 0; at < last.length; at++) {
            double next = value + twiceCosines[at] * last[at] - before[at];
            before[at] = last[at];
            last[at] = next;
        }
    }
}
