package org.barsplines.core.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.barsplines.core.summary.internal.Band;

/**
 * Summaries of a random function at many points. The draws are evaluated on a block of points at a time, so memory
 * does not grow with draws × points.
 */
public final class Pointwise {
    private static final int BLOCK_VALUES = 1 << 18;

    private Pointwise() {}

    /** The values that every draw takes at a block of points. */
    @FunctionalInterface
    public interface Values {
        /** One draw's values at the points with indices from {@code from} to {@code to} (exclusive). */
        double[] of(int draw, int from, int to);
    }

    /** The mean and the equal-tailed interval at each point. */
    public static List<Estimate> estimates(int draws, int points, Values values, double level) {
        return summarise(draws, points, values, (column, point) -> Estimate.of(column, level));
    }

    /** Applies a summary to the draws at each point, given with the point's index. It may reorder them. */
    public static <R> List<R> summarise(
            int draws, int points, Values values, BiFunction<double[], Integer, R> summary) {
        int block = Math.max(1, Math.min(points, BLOCK_VALUES / draws));
        double[][] columns = new double[block][draws];
        List<R> results = new ArrayList<>(points);
        for (int from = 0; from < points; from += block) {
            int to = Math.min(points, from + block);
            for (int draw = 0; draw < draws; draw++) {
                double[] row = values.of(draw, from, to);
                for (int i = 0; i < to - from; i++) {
                    columns[i][draw] = row[i];
                }
            }
            for (int point = from; point < to; point++) {
                results.add(summary.apply(columns[point - from], point));
            }
        }
        return results;
    }

    /**
     * A band that holds a fresh draw at all points at once with the given probability. It follows the tails at each
     * point, extends them beyond the draws where it must, and is never narrower than the pointwise interval. It knows
     * of no bounds on the values: to keep a band positive, make that of their logarithms.
     */
    public static List<Interval> band(int draws, int points, Values values, double level) {
        Band band = new Band(draws, level);
        summarise(draws, points, values, (column, point) -> band.add(column));
        return band.intervals();
    }
}
