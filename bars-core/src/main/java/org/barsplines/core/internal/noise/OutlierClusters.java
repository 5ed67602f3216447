package org.barsplines.core.internal.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Selection;

/** Finds outlying residuals that lie together, as those of a narrow peak or a brief oscillation do. */
public final class OutlierClusters {
    /** A residual outlies if it is so many times the median size, which is about 2.7 σ. */
    private static final double OUTLYING = 4;

    /** Three of them are a cluster if the first and last are at most so many rows apart. */
    private static final int REACH = 8;

    /** The squares of second differences over those of the values: 6 for noise, and 0.5 on a peak of three points. */
    private static final double SMOOTH = 1.8;

    private OutlierClusters() {}

    /** The rows of the residuals that are in clusters. They are in order of x. */
    public static int[] members(double[] residuals) {
        double limit = OUTLYING
                * Selection.select(Arrays.stream(residuals).map(Math::abs).toArray(), residuals.length / 2);
        int[] rows = IntStream.range(0, residuals.length)
                .filter(row -> Math.abs(residuals[row]) > limit)
                .toArray();
        BitSet members = new BitSet();
        for (int i = 2; i < rows.length; i++) {
            if (rows[i] - rows[i - 2] <= REACH) {
                members.set(i - 2, i + 1);
            }
        }
        return members.stream().map(i -> rows[i]).toArray();
    }

    /** Those of the clusters that are smooth, unlike a burst of noise or outliers that have met by chance. */
    public static int[] smoothMembers(double[] residuals) {
        int[] rows = members(residuals);
        IntStream.Builder smooth = IntStream.builder();
        for (int from = 0, to = 1; from < rows.length; to++) {
            if (to == rows.length || rows[to] - rows[to - 1] >= REACH) {
                if (isSmooth(residuals, rows[from], rows[to - 1])) {
                    Arrays.stream(rows, from, to).forEach(smooth);
                }
                from = to;
            }
        }
        return smooth.build().toArray();
    }

    private static boolean isSmooth(double[] residuals, int first, int last) {
        double squares = 0;
        double bends = 0;
        for (int row = Math.max(0, first - 1); row <= Math.min(residuals.length - 1, last + 1); row++) {
            int i = Math.max(1, Math.min(residuals.length - 2, row));
            squares += residuals[row] * residuals[row];
            bends += Math.pow(residuals[i - 1] - 2 * residuals[i] + residuals[i + 1], 2);
        }
        return bends < SMOOTH * squares;
    }
}
