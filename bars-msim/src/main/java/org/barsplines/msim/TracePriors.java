package org.barsplines.msim;

import org.barsplines.core.internal.Checks;

/**
 * Independent Normal priors on a trace's coefficients in y = a·g(c·(x − m)) + b, where g has a height of about 1. They
 * also set the sampler's units: x is measured from m's mean in its standard deviations, and y from b's mean in units
 * of a's mean.
 *
 * @param amplitude the prior on a, which is cut off at zero
 * @param offset the prior on b
 * @param logRateSd the standard deviation of ln c, whose mean is zero
 * @param peakTime the prior on m
 */
public record TracePriors(Normal amplitude, Normal offset, double logRateSd, Normal peakTime) {
    /**
     * A Normal distribution.
     *
     * @param mean its mean
     * @param sd its standard deviation
     */
    public record Normal(double mean, double sd) {
        public Normal {
            Checks.require(Double.isFinite(mean), "a prior's mean must be finite, but is %s", mean);
            Checks.positive("a prior's standard deviation", sd);
        }
    }

    public TracePriors {
        Checks.positive("the amplitude's prior mean", amplitude.mean());
        Checks.positive("the prior standard deviation of ln c", logRateSd);
    }
}
