package org.barsplines.core.internal;

/** Cubic polynomials, held as four coefficients from the constant up. */
public final class Cubics {
    private Cubics() {}

    /** The same cubic about a centre that is further right by a distance. */
    public static double[] shifted(double[] cubics, int at, double distance) {
        double c1 = cubics[at + 1];
        double c2 = cubics[at + 2];
        double c3 = cubics[at + 3];
        return new double[] {
            cubics[at] + distance * (c1 + distance * (c2 + distance * c3)),
            c1 + distance * (2 * c2 + 3 * distance * c3),
            c2 + 3 * distance * c3,
            c3
        };
    }
}
