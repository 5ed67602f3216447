package org.barsplines.core.internal;

/** Gauss–Legendre quadrature on [−1, 1]. Tabled, because having the library find the nodes slows every start. */
public final class GaussRule {
    public static final GaussRule FIVE_POINTS = new GaussRule(
            new double[] {-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664},
            new double[] {
                0.23692688505618903, 0.4786286704993664, 0.5688888888888889, 0.4786286704993664, 0.23692688505618903
            });

    public static final GaussRule EIGHT_POINTS = new GaussRule(
            new double[] {
                -0.9602898564975363,
                -0.7966664774136267,
                -0.525532409916329,
                -0.1834346424956498,
                0.1834346424956498,
                0.525532409916329,
                0.7966664774136267,
                0.9602898564975363
            },
            new double[] {
                0.1012285362903763,
                0.2223810344533745,
                0.3137066458778873,
                0.362683783378362,
                0.362683783378362,
                0.3137066458778873,
                0.2223810344533745,
                0.1012285362903763
            });

    private final double[] nodes;
    private final double[] weights;

    private GaussRule(double[] nodes, double[] weights) {
        this.nodes = nodes;
        this.weights = weights;
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }
}
