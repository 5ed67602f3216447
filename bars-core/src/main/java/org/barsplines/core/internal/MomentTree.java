package org.barsplines.core.internal;

import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Power sums of sorted points over any range, in O(log n): Σ w·s^0..6 and, for each response y, Σ w·y·s^0..3, where s
 * is the distance from a centre of the caller's choice. Each node keeps its sums about its own centre, because
 * differences of global prefix sums would cancel catastrophically on a short range.
 */
public final class MomentTree {
    /** Points in a leaf. A query adds fewer than this many points at each end of its range directly. */
    private static final int LEAF = 16;

    private final double[] x;
    private final double @Nullable [] weights;
    private final double[][] responses;
    private final int width;
    private final int leaves;
    /** A bottom-up segment tree; each node is its sums followed by its centre. */
    private final double[] nodes;

    /** Keeps the arrays, which must be in order of x and stay unchanged. Null weights are all 1. */
    public MomentTree(double[] x, double @Nullable [] weights, double[]... responses) {
        this.x = x;
        this.weights = weights;
        this.responses = responses;
        width = BasisPiece.WEIGHT_MOMENTS + 4 * responses.length;
        leaves = x.length / LEAF;
        nodes = new double[2 * leaves * (width + 1)];
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            int at = node * (width + 1);
            if (node >= leaves) {
                int from = (node - leaves) * LEAF;
                nodes[at + width] = 0.5 * (x[from] + x[from + LEAF - 1]);
                addPoints(from, from + LEAF, nodes[at + width], nodes, at);
            } else {
                nodes[at + width] = 0.5 * (nodes[2 * at + width] + nodes[2 * at + 2 * width + 1]);
                addNode(2 * node, nodes[at + width], nodes, at);
                addNode(2 * node + 1, nodes[at + width], nodes, at);
            }
        }
    }

    public int responseCount() {
        return responses.length;
    }

    /** The sums over the points of a knot interval, about its centre. */
    public double[] over(Knots knots, int interval) {
        double left = knots.edge(interval);
        double right = knots.edge(interval + 1);
        int from = interval == 0 ? 0 : Sorting.countBelow(x, left);
        int to = interval == knots.size() ? x.length : Sorting.countBelow(x, right);
        return over(from, to, 0.5 * (left + right));
    }

    /** The sums over points {@code from} (inclusive) to {@code to} (exclusive). */
    public double[] over(int from, int to, double centre) {
        double[] sums = new double[width];
        int firstLeaf = (from + LEAF - 1) / LEAF;
        int endLeaf = to / LEAF;
        if (firstLeaf >= endLeaf) {
            addPoints(from, to, centre, sums, 0);
            return sums;
        }
        addPoints(from, firstLeaf * LEAF, centre, sums, 0);
        addPoints(endLeaf * LEAF, to, centre, sums, 0);
        for (int low = firstLeaf + leaves, high = endLeaf + leaves; low < high; low >>= 1, high >>= 1) {
            if ((low & 1) == 1) {
                addNode(low++, centre, sums, 0);
            }
            if ((high & 1) == 1) {
                addNode(--high, centre, sums, 0);
            }
        }
        return sums;
    }

    private void addPoints(int from, int to, double centre, double[] sums, int at) {
        PowerSums.addSeven(x, weights, from, to, centre, sums, at);
        for (int r = 0; r < responses.length; r++) {
            PowerSums.addFour(x, weights, responses[r], from, to, centre, sums, at + BasisPiece.WEIGHT_MOMENTS + 4 * r);
        }
    }

    /** Moves a node's sums to another centre by the binomial theorem. */
    private void addNode(int node, double centre, double[] sums, int at) {
        int from = node * (width + 1);
        double d = nodes[from + width] - centre;
        double m0 = nodes[from];
        double m1 = nodes[from + 1];
        double m2 = nodes[from + 2];
        double m3 = nodes[from + 3];
        double m4 = nodes[from + 4];
        double m5 = nodes[from + 5];
        double dm0 = d * m0;
        addShiftedFour(from, d, sums, at);
        sums[at + 4] += m4 + d * (4 * m3 + d * (6 * m2 + d * (4 * m1 + dm0)));
        sums[at + 5] += m5 + d * (5 * m4 + d * (10 * m3 + d * (10 * m2 + d * (5 * m1 + dm0))));
        sums[at + 6] +=
                nodes[from + 6] + d * (6 * m5 + d * (15 * m4 + d * (20 * m3 + d * (15 * m2 + d * (6 * m1 + dm0)))));
        for (int offset = BasisPiece.WEIGHT_MOMENTS; offset < width; offset += 4) {
            addShiftedFour(from + offset, d, sums, at + offset);
        }
    }

    private void addShiftedFour(int from, double d, double[] sums, int at) {
        double m1 = nodes[from + 1];
        double m2 = nodes[from + 2];
        double dm0 = d * nodes[from];
        sums[at] += nodes[from];
        sums[at + 1] += m1 + dm0;
        sums[at + 2] += m2 + d * (2 * m1 + dm0);
        sums[at + 3] += nodes[from + 3] + d * (3 * m2 + d * (3 * m1 + dm0));
    }
}
