package org.barsplines.msim;

import org.barsplines.core.internal.Checks;

/**
 * How traces depart from their shapes under correlated noise: by white noise, and by a slow drift of their own. Each
 * trace has its own sizes of both, scattered about these. All is in the sampler's units; see {@link TracePriors}.
 *
 * @param white the typical standard deviation of the white noise
 * @param drift that of the drift
 * @param length the distance over which the drift's correlation falls to 1/e
 * @param flatShare the probability that a trace is flat, with a = 0
 * @param resolution the same in every draw
 */
public record Departures(double white, double drift, double length, double flatShare, Resolution resolution) {
    public Departures {
        Checks.positive("the white noise", white);
        Checks.positive("the drift", drift);
        Checks.positive("the drift's length", length);
        Checks.require(
                flatShare >= 0 && flatShare < 1, "the share of flat traces must be in [0, 1), but is %s", flatShare);
    }
}
