package org.barsplines.core.internal;

/** Cubic polynomials, held as four coefficients from the constant up. */
public final class Cubics {
    /** The nodes of eight-point Gauss–Legendre quadrature on [−1, 1], and their weights. */
    private static final double[] NODES = {
        -0.9602898564975363,
        -0.7966664774136267,
        -0.525532409916329,
        -0.1834346424956498,
        0.1834346424956498,
        0.525532409916329,
        0.7966664774136267,
        0.9602898564975363
    };

    private static final double[] WEIGHTS = {
        0.1012285362903763,
        0.2223810344533745,
        0.3137066458778873,
        0.362683783378362,
        0.362683783378362,
        0.3137066458778873,
        0.2223810344533745,
        0.1012285362903763
    };

    /** The number of quadrature nodes. */
    public static final int GAUSS_POINTS = 8;

    private Cubics() {}

    public static double gaussNode(int index) {
        return NODES[index];
    }

    public static double gaussWeight(int index) {
        return WEIGHTS[index];
    }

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
