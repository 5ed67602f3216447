package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;

/** Proposes a position near an existing knot. Both are on the unit interval. */
public interface KnotKernel {
    /** A proposed position; one outside (0, 1) is rejected. */
    double draw(double source, RandomGenerator random);

    /** The density with which {@link #draw} gives the target. */
    double density(double target, double source);

    /** The published kernel, Beta(sτ, (1 − s)τ) around the source s. The papers use τ = 50. */
    static KnotKernel beta(double tau) {
        return new BetaKernel(Checks.positive("tau", tau));
    }

    /** A mixture of all scales from {@code finest} to a third of the domain, with a uniform part. */
    static KnotKernel multiScale(double finest) {
        return new MultiScaleKernel(Checks.positive("the finest scale", finest));
    }
}
