package org.barsplines.msim.internal.curve;

/** A curve's coefficients, in the sampler's units. */
public record Placement(double a, double b, double logC, double m) {
    public static final Placement ZERO = new Placement(0, 0, 0, 0);

    public Placement plus(double weight, Placement other) {
        return new Placement(
                a + weight * other.a, b + weight * other.b, logC + weight * other.logC, m + weight * other.m);
    }
}
