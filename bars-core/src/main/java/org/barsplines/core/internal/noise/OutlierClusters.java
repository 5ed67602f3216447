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
}
