package org.barsplines.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Sorting;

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
     * A band that holds the given share of the draws at all points at once (Besag, Green, Higdon and Mengersen 1995).
     * It is built from ranks, so it follows a skewed posterior, and it is never narrower than the pointwise interval.
     */
    public static List<Interval> band(int draws, int points, Values values, double level) {
        int deepest = (int) ((draws - 1) * (1 - Checks.level(level)) / 2);
        // A draw's depth is the fewest draws that lie beyond it, on either side at any point.
        double[] depths = new double[draws];
        Arrays.fill(depths, deepest);
        summarise(draws, points, values, (column, point) -> {
            lowerDepths(column, deepest, depths);
            Arrays.setAll(column, i -> -column[i]);
            lowerDepths(column, deepest, depths);
            return point;
        });
        // One rank further out: a draw on the edge is inside only because it helped to make the edge.
        int depth = Math.max(0, (int) Selection.select(depths, (int) ((draws - 1) * (1 - level))) - 1);
        return summarise(
                draws,
                points,
                values,
                (column, point) ->
                        new Interval(Selection.select(column, depth), Selection.select(column, draws - 1 - depth)));
    }

    private static void lowerDepths(double[] column, int deepest, double[] depths) {
        double[] tail = column.clone();
        double edge = Selection.select(tail, deepest);
        tail = Arrays.copyOf(tail, deepest);
        Arrays.sort(tail);
        for (int draw = 0; draw < column.length; draw++) {
            if (column[draw] < edge) {
                int atOrBelow = Sorting.countBelow(tail, Math.nextUp(column[draw]));
                depths[draw] = Math.min(depths[draw], atOrBelow - 1);
            }
        }
    }
}
