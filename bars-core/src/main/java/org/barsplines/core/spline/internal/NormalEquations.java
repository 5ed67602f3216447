package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * B'WB and B'Wy for one knot set, assembled from a {@link MomentTree}. Immutable; the parts of intervals that a move
 * left alone are shared with the equations it started from, so a move costs O(log n + k).
 */
public final class NormalEquations implements Equations {
    /** A part depends on so many edges beyond each end of its interval. */
    private static final int REACH = 2;

    private final Basis basis;
    private final Knots knots;
    private final double[][] moments;
    private final double[][] parts;

    /** Assembles the equations, reusing what it can of earlier ones on the same tree. */
    public NormalEquations(MomentTree tree, Basis basis, Knots knots, @Nullable NormalEquations earlier) {
        this.basis = basis;
        this.knots = knots;
        moments = new double[knots.size() + 1][];
        parts = new double[knots.size() + 1][];
        // The intervals from head to end lie between the first knot that differs and the last.
        int head = earlier == null ? 0 : sharedFirst(earlier.knots);
        int end = earlier == null ? parts.length : Math.max(head, parts.length - sharedLast(earlier.knots));
        // On a circle a part may depend on knots at the other end.
        int from = basis == Basis.NATURAL ? Math.max(0, head - REACH) : 0;
        int to = basis == Basis.NATURAL ? Math.min(parts.length, end + REACH) : parts.length;
        if (earlier != null) {
            copyOutside(head, end, earlier.moments, moments);
            copyOutside(from, to, earlier.parts, parts);
        }
        for (int j = head; j < end; j++) {
            moments[j] = tree.between(knots.edge(j), knots.edge(j + 1));
        }
        for (int j = from; j < to; j++) {
            parts[j] = basis.piece(knots, j).part(moments[j]);
        }
    }

    /** The equations of a tree's points on any knots. */
    public static Source source(MomentTree tree) {
        return (basis, knots, earlier) -> new NormalEquations(tree, basis, knots, (NormalEquations) earlier);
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

    @Override
    public BandMatrix gram() {
        return basis.gram(knots, parts);
    }

    @Override
    public double[] projection(int response) {
        return basis.projection(knots, parts, response);
    }
}
