package org.barsplines.core.glm;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;

/** Draws from the prior of a {@link SideSpline}, so that tests need not repeat its constants. */
public final class SideSplinePrior {
    /** One Normal observation fixes the level and says nothing of the shape, and Laplace's method is exact for it. */
    static final Family LEVEL_ONLY = (from, to, eta, gradient, curvature) -> {
        double sum = 0;
        for (int i = from; i < to; i++) {
            gradient[i] = -eta[i];
            curvature[i] = 1;
            sum -= eta[i] * eta[i] / 2;
        }
        return sum;
    };

    private SideSplinePrior() {}

    /** The value at 0.5 is standard Normal. */
    public static Draws<SideSpline.State> draws(double resolution, double logOdds, int count, RandomGenerator random) {
        return draws(resolution, logOdds, spline -> 0, count, random);
    }

    /** The same with a further factor. */
    static Draws<SideSpline.State> draws(
            double resolution, double logOdds, ToDoubleFunction<Spline> logFactor, int count, RandomGenerator random) {
        SideSpline sampler = new SideSpline(new double[] {0.5}, resolution, logOdds, 5);
        return MonteCarlo.chain(
                (state, generator) ->
                        sampler.update(state, LEVEL_ONLY, next -> logFactor.applyAsDouble(next.spline()), generator),
                SideSpline.State.flat(0),
                count,
                1,
                random);
    }
}
