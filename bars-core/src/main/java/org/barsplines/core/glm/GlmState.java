package org.barsplines.core.glm;

import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** A knot set with its best coefficients and its score. */
public final class GlmState implements Scored<Knots> {
    final Irls.Maximum maximum;
    final @Nullable NormalEquations unweighted;
    private final double score;

    GlmState(Irls.Maximum maximum, @Nullable NormalEquations unweighted, double score) {
        this.maximum = maximum;
        this.unweighted = unweighted;
        this.score = score;
    }

    @Override
    public Knots structure() {
        return maximum.last().basis.knots();
    }

    @Override
    public double score() {
        return score;
    }
}
