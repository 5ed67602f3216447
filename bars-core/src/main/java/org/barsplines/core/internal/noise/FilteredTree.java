package org.barsplines.core.internal.noise;

import org.barsplines.core.internal.MomentTree;

/**
 * What a {@link MomentTree} is to independent noise. Row i of a filtered series sees a curve f as
 * Σ weight(lag, i)·f(x[i − lag]), and so the powers s⁰ to s³ about a centre as a vector v. Over any range of rows this
 * gives Σ precision·vv′, and then Σ response·v for each response, in O(log n).
 */
final class FilteredTree {
    static final int FORM = 16;
    private static final int LEAF = 16;

    final double[] x;

    /** For each lag, a weight for each row. */
    final double[][] weights;

    final double[] precisions;

    /** With the precisions multiplied in. */
    final double[][] responses;

    private final int width;
    private final int leaves;

    /** A bottom-up segment tree. Each node is its sums followed by its centre. */
    private final double[] nodes;

    /** Keeps the arrays. */
    FilteredTree(double[] x, double[][] weights, double[] precisions, double[][] responses) {
        this.x = x;
        this.weights = weights;
        this.precisions = precisions;
        this.responses = responses;
        width = FORM + 4 * responses.length;
        leaves = x.length / LEAF;
        nodes = new double[2 * leaves * (width + 1)];
        double[] scratch = new double[width];
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            int at = node * (width + 1);
            int first = (node - leaves) * LEAF;
            if (node >= leaves) {
                nodes[at + width] = 0.5 * (x[first] + x[first + LEAF - 1]);
                addRows(first, first + LEAF, centre(node), nodes, at);
            } else {
                nodes[at + width] = 0.5 * (centre(2 * node) + centre(2 * node + 1));
                addNode(2 * node, centre(node), nodes, at, scratch);
                addNode(2 * node + 1, centre(node), nodes, at, scratch);
            }
        }
    }

    private double centre(int node) {
        return nodes[node * (width + 1) + width];
    }

    /** The sums over rows {@code from} (inclusive) to {@code to} (exclusive). */
    double[] over(int from, int to, double centre) {
        double[] sums = new double[width];
        int firstLeaf = (from + LEAF - 1) / LEAF;
        int endLeaf = to / LEAF;
        if (firstLeaf >= endLeaf) {
            addRows(from, to, centre, sums, 0);
            return sums;
        }
        addRows(from, firstLeaf * LEAF, centre, sums, 0);
        addRows(endLeaf * LEAF, to, centre, sums, 0);
        double[] scratch = new double[width];
        for (int low = firstLeaf + leaves, high = endLeaf + leaves; low < high; low >>= 1, high >>= 1) {
            if ((low & 1) == 1) {
                addNode(low++, centre, sums, 0, scratch);
            }
            if ((high & 1) == 1) {
                addNode(--high, centre, sums, 0, scratch);
            }
        }
        return sums;
    }

    private void addRows(int from, int to, double centre, double[] sums, int at) {
        // The form is symmetric, and its ten sums stay in registers.
        double f00 = 0;
        double f01 = 0;
        double f02 = 0;
        double f03 = 0;
        double f11 = 0;
        double f12 = 0;
        double f13 = 0;
        double f22 = 0;
        double f23 = 0;
        double f33 = 0;
        for (int i = from; i < to; i++) {
            double v0 = 0;
            double v1 = 0;
            double v2 = 0;
            double v3 = 0;
            for (int lag = 0; lag < weights.length && lag <= i; lag++) {
                double s = x[i - lag] - centre;
                double term = weights[lag][i] * s;
                v0 += weights[lag][i];
                v1 += term;
                v2 += term * s;
                v3 += term * s * s;
            }
            double precision = precisions[i];
            f00 += precision * v0 * v0;
            f01 += precision * v0 * v1;
            f02 += precision * v0 * v2;
            f03 += precision * v0 * v3;
            f11 += precision * v1 * v1;
            f12 += precision * v1 * v2;
            f13 += precision * v1 * v3;
            f22 += precision * v2 * v2;
            f23 += precision * v2 * v3;
            f33 += precision * v3 * v3;
            for (int r = 0; r < responses.length; r++) {
                addMultiple(responses[r][i], v0, v1, v2, v3, sums, at + FORM + 4 * r);
            }
        }
        addMultiple(1, f00, f01, f02, f03, sums, at);
        addMultiple(1, f01, f11, f12, f13, sums, at + 4);
        addMultiple(1, f02, f12, f22, f23, sums, at + 8);
        addMultiple(1, f03, f13, f23, f33, sums, at + 12);
    }

    private static void addMultiple(
            double multiple, double v0, double v1, double v2, double v3, double[] sums, int at) {
        sums[at] += multiple * v0;
        sums[at + 1] += multiple * v1;
        sums[at + 2] += multiple * v2;
        sums[at + 3] += multiple * v3;
    }

    /** Moves a node's sums to another centre by the binomial theorem: along its rows, and then down the form. */
    private void addNode(int node, double centre, double[] sums, int at, double[] scratch) {
        double d = centre(node) - centre;
        System.arraycopy(nodes, node * (width + 1), scratch, 0, width);
        for (int row = 0; row < width; row += 4) {
            shift(scratch, row, 1, d);
        }
        for (int column = 0; column < 4; column++) {
            shift(scratch, column, 4, d);
        }
        for (int i = 0; i < width; i++) {
            sums[at + i] += scratch[i];
        }
    }

    private static void shift(double[] sums, int at, int stride, double d) {
        double dm0 = d * sums[at];
        double m1 = sums[at + stride];
        double m2 = sums[at + 2 * stride];
        sums[at + stride] += dm0;
        sums[at + 2 * stride] += d * (2 * m1 + dm0);
        sums[at + 3 * stride] += d * (3 * m2 + d * (3 * m1 + dm0));
    }
}
