package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Rules out knot sets with a basis function that the data barely touch, since the curve could then swing wildly
 * between the points. The measure is the largest diagonal element of (B'B)⁻¹ for the unweighted design.
 */
public final class SupportGuard {
    private static final double USUAL_LIMIT = 300;
    /** Where x is so clumped that even one knot is poorly supported, allow this multiple of its measure. */
    private static final double CLUMPED_ALLOWANCE = 100;

    private final MomentTree tree;
    private final double limit;

    /** A guard for sorted positions in [0, 1], given a tree that holds them with weight 1. */
    public SupportGuard(double[] positions, MomentTree tree) {
        this.tree = tree;
        double oneKnot = Double.POSITIVE_INFINITY;
        for (double knot : new double[] {0.5, positions[positions.length / 2]}) {
            BandedCholesky factor = knot > 0 && knot < 1
                    ? BandedCholesky.of(equations(Knots.of(knot), null).gram())
                    : null;
            oneKnot = factor == null ? oneKnot : Math.min(oneKnot, factor.largestVariance());
        }
        limit = Double.isFinite(oneKnot) ? Math.max(USUAL_LIMIT, CLUMPED_ALLOWANCE * oneKnot) : USUAL_LIMIT;
    }

    public NormalEquations equations(Knots knots, @Nullable NormalEquations earlier) {
        return new NormalEquations(tree, knots, earlier);
    }

    public boolean admits(NormalEquations unweighted) {
        return admits(BandedCholesky.of(unweighted.gram()));
    }

    public boolean admits(@Nullable BandedCholesky unweighted) {
        return unweighted != null && unweighted.largestVariance() <= limit;
    }
}
