package org.barsplines.msim.internal.curve;

import org.barsplines.core.spline.Spline;

/**
 * Sets a curve against shapes.
 *
 * @param covariance the curve with its noise
 * @param flatShare the prior probability that a is zero
 */
public record Matcher(Covariance covariance, double flatShare) {
    public Curve curve() {
        return covariance.curve;
    }

    public Match match(Spline shape, double logC, double m) {
        return new Match(this, Shapes.values(shape, curve().x, Math.exp(logC), m), logC, m);
    }

    /** Another match's shape and warp under this noise. */
    public Match again(Match other) {
        return new Match(this, other.values, other.logC, other.m);
    }
}
