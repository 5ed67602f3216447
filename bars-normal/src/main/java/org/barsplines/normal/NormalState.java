package org.barsplines.normal;

import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** The knots, the shrinkage and the noise, with the least-squares system and the marginal likelihood under them. */
public final class NormalState implements Scored<Knots> {
    final Shrinkage shrinkage;
    final Weighing weighing;

    /** Under the noise, under the user's weights, and without weights; often all one. */
    final Equations equations;

    final NormalEquations weighted;
    final NormalEquations unweighted;
    final Cholesky factor;
    final Covariates.@Nullable Fit linear;
    final double unexplained;
    private final Knots knots;
    private final double score;

    NormalState(
            Knots knots,
            Shrinkage shrinkage,
            Weighing weighing,
            Equations equations,
            NormalEquations weighted,
            NormalEquations unweighted,
            Cholesky factor,
            Covariates.@Nullable Fit linear,
            double unexplained,
            double score) {
        this.linear = linear;
        this.knots = knots;
        this.shrinkage = shrinkage;
        this.weighing = weighing;
        this.equations = equations;
        this.weighted = weighted;
        this.unweighted = unweighted;
        this.factor = factor;
        this.unexplained = unexplained;
        this.score = score;
    }

    @Override
    public Knots structure() {
        return knots;
    }

    @Override
    public double score() {
        return score;
    }

    /** The residual sum of squares, with a random walk's penalty, as a share of the sum of squares about the mean. */
    public double unexplainedShare() {
        return unexplained;
    }
}
