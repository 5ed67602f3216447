package org.barsplines.tbass.internal.chain;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.internal.StudentT;

/** Draws ν with the weights integrated out. Its prior is Gamma(2, rate 0.1) (Juárez and Steel 2010), from 1 up. */
final class DegreesOfFreedom {
    static final double LEAST = 1;
    static final double PRIOR_RATE = 0.1;

    private DegreesOfFreedom() {}

    /** One Metropolis step on ln ν, given the squared residuals over σ². */
    static double update(double nu, double[] squares, RandomGenerator random) {
        // Heavy tails pin ν down to about 3/√n on this scale, and light ones hardly at all.
        double step = random.nextBoolean() ? 0.7 : 5 / Math.sqrt(squares.length);
        double proposed = nu * Math.exp(step * random.nextGaussian());
        return proposed >= LEAST
                        && Variates.logUniform(random) < logDensity(proposed, squares) - logDensity(nu, squares)
                ? proposed
                : nu;
    }

    private static double logDensity(double nu, double[] squares) {
        return StudentT.logDensity(nu, squares, 1) + 2 * Math.log(nu) - PRIOR_RATE * nu;
    }
}
