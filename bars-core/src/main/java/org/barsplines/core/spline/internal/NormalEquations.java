package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * B'WB and B'Wy for one knot set, assembled from a {@link MomentTree}. Immutable; the parts of intervals that a move
 * left alone are shared with the equations it started from, so a move costs O(log n + k).
 */
public final class NormalEquations implements Equations {
    /** A part depends on so many edges beyond each end of its interval. */
    private static final int REACH = 2;

    private final Knots knots;
    private final double[][] moments;
    private final double[][] parts;

    /** Assembles the equations, reusing what it can of earlier ones on the same tree. */
    public NormalEquations(MomentTree tree, Knots knots, @Nullable NormalEquations earlier) {
        this.knots = knots;
        moments = new double[knots.size() + 1][];
        parts = new double[knots.size() + 1][];
        // The intervals from head to end lie between the first knot that differs and the last.
        int head = earlier == null ? 0 : sharedFirst(earlier.knots);
        int end = earlier == null ? parts.length : Math.max(head, parts.length - sharedLast(earlier.knots));
        int from = Math.max(0, head - REACH);
        int to = Math.min(parts.length, end + REACH);
        if (earlier != null) {
            copyOutside(head, end, earlier.moments, moments);
            copyOutside(from, to, earlier.parts, parts);
            shareWithin(head, end, earlier);
        }
        for (int j = head; j < end; j++) {
            if (moments[j] == null) {
                moments[j] = tree.between(knots.edge(j), knots.edge(j + 1));
            }
        }
        for (int j = from; j < to; j++) {
            if (parts[j] == null) {
                parts[j] = new BasisPiece(knots, j).part(moments[j]);
            }
        }
    }

    private int sharedFirst(Knots other) {
        int most = Math.min(knots.size(), other.size());
        int count = 0;
        while (count < most && knots.edge(count + 1) == other.edge(count + 1)) {
            count++;
        }
        return count;
    }

    private int sharedLast(Knots other) {
        int most = Math.min(knots.size(), other.size());
        int count = 0;
        while (count < most && knots.edge(knots.size() - count) == other.edge(other.size() - count)) {
            count++;
        }
        return count;
    }

    private static void copyOutside(int from, int to, double[][] source, double[][] target) {
        int tail = target.length - to;
        System.arraycopy(source, 0, target, 0, from);
        System.arraycopy(source, source.length - tail, target, to, tail);
    }

    /** A knot that moves far leaves alone the intervals that it passes. */
    private void shareWithin(int head, int end, NormalEquations earlier) {
        int twin = head;
        for (int j = head + 1; j < end - 1; j++) {
            while (earlier.knots.edge(twin) < knots.edge(j)) {
                twin++;
            }
            if (sameEdges(j, earlier.knots, twin, 0)) {
                moments[j] = earlier.moments[twin];
                if (sameEdges(j, earlier.knots, twin, REACH)) {
                    parts[j] = earlier.parts[twin];
                }
            }
        }
    }

    private boolean sameEdges(int interval, Knots other, int twin, int reach) {
        for (int offset = -reach; offset <= reach + 1; offset++) {
            if (knots.edge(interval + offset) != other.edge(twin + offset)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public @Nullable Cholesky factor(double[] band) {
        return BandedCholesky.of(band);
    }

    /** B'WB, as a new band for {@link BandedCholesky}. */
    @Override
    public double[] gram() {
        return Parts.gram(parts);
    }

    @Override
    public double[] projection(int response) {
        return Parts.projection(parts, response);
    }
}
