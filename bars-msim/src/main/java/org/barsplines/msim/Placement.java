package org.barsplines.msim;

/** A curve's coefficients, in the sampler's units. */
record Placement(double a, double b, double logC, double m) {
    static final Placement ZERO = new Placement(0, 0, 0, 0);

    Placement plus(double weight, Placement other) {
        return new Placement(
                a + weight * other.a, b + weight * other.b, logC + weight * other.logC, m + weight * other.m);
    }
}
