package org.barsplines.core.term.internal;

import java.util.stream.DoubleStream;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/**
 * Rules out knot sets with a basis function that the data barely touch, since the curve could then swing wildly
 * between the points. The measure is the largest diagonal element of (B′B)⁻¹ over the distinct x.
 */
final class SupportGuard implements Support {
    private static final double USUAL_LIMIT = 300;

    /** Where x is so clumped that even one knot is poorly supported, allow this multiple of its measure. */
    private static final double CLUMPED_ALLOWANCE = 100;

    private final Basis basis;
    private final MomentTree tree;
    private final int most;
    private final double limit;
    private final @Nullable NormalEquations last;

    SupportGuard(Design design, int most) {
        this.most = most;
        double[] positions = design.distinctPositions();
        basis = Basis.of(design);
        tree = new MomentTree(positions, null);
        last = null;
        double oneKnot = DoubleStream.of(0.5, positions[positions.length / 2])
                .filter(knot -> knot > 0 && knot < 1)
                .map(knot -> measure(new NormalEquations(tree, basis, Knots.of(knot), null)))
                .min()
                .orElseThrow();
        limit = Double.isFinite(oneKnot) ? Math.max(USUAL_LIMIT, CLUMPED_ALLOWANCE * oneKnot) : USUAL_LIMIT;
    }

    private SupportGuard(SupportGuard like, NormalEquations last) {
        this.last = last;
        basis = like.basis;
        tree = like.tree;
        most = like.most;
        limit = like.limit;
    }

    private static double measure(NormalEquations equations) {
        Cholesky factor = equations.gram().factor();
        return factor == null ? Double.POSITIVE_INFINITY : factor.largestVariance();
    }

    @Override
    public boolean allows(Knots knots) {
        return knots.size() <= most;
    }

    @Override
    public @Nullable Support after(Knots knots) {
        NormalEquations equations = new NormalEquations(tree, basis, knots, last);
        return measure(equations) <= limit ? new SupportGuard(this, equations) : null;
    }
}
