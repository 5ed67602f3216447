package org.barsplines.core.glm.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.spline.internal.SplineBasis;

/**
 * What independent replicates of the data say about the spread of a fit, where the likelihood cannot be trusted to. A
 * draw then departs from the mode partly as the posterior does, and partly as the mode itself would under a wild
 * bootstrap of the replicates: the sandwich estimate. Several threads call an instance at once.
 */
public interface Replication {
    /** The bootstrap's share of the variance, from 0 to 1. */
    double weight();

    /** What the departures of the draws that serve comparisons are multiplied by. */
    double comparableScale();

    /** A random change in the log-likelihood's gradient, for each basis function of a basis. */
    double[] gradientNoise(SplineBasis basis, RandomGenerator random);

    /** A random change in the curve's level, which the posterior lacks. */
    double levelNoise(RandomGenerator random);
}
