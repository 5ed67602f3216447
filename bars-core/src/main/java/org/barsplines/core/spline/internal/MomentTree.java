package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.Sorting;
import org.jspecify.annotations.Nullable;

/**
 * Power sums of sorted points over any range, in O(log n): Σ w·s^0..6 and, for each response y, Σ w·y·s^0..3, where s
 * is the distance from a centre of the caller's choice. Each node keeps its sums about its own centre, because
 * differences of global prefix sums would cancel catastrophically on a short range.
 */
public final class MomentTree {
    /** Points in a leaf. A query adds fewer than this many points at each end of its range directly. */
    private static final int LEAF = 32;
    /** Leaves under a node five levels up. Running sums within these spare a query its least cached levels. */
    private static final int GROUP = 32;

    /** While they fit in the cache, cells as fine as the points leave a search nothing to mispredict. */
    private static final int MOST_FINE_CELLS = 4096;

    private final double[] x;
    private final double @Nullable [] weights;
    private final double[][] responses;
    private final int width;
    private final int leaves;
    /**
     * A bottom-up segment tree, then for each leaf the sum from it to the end of its group, then the sum from the start
     * of its group through it. Each node is its sums followed by its centre.
     */
    private final double[] nodes;
    /** The first point of each of equal cells of [0, 1]. A search from the top would miss the cache at every level. */
    private final int[] cellStarts;

    /** Keeps the arrays, which must be in order of x and stay unchanged. Null weights are all 1. */
    public MomentTree(double[] x, double @Nullable [] weights, double[]... responses) {
        this.x = x;
        this.weights = weights;
        this.responses = responses;
        width = BasisPiece.WEIGHT_MOMENTS + 4 * responses.length;
        leaves = x.length / LEAF;
        cellStarts = new int[Math.min(x.length, MOST_FINE_CELLS + leaves) + 2];
        for (double position : x) {
            cellStarts[cellOf(position) + 1]++;
        }
        for (int cell = 1; cell < cellStarts.length; cell++) {
            cellStarts[cell] += cellStarts[cell - 1];
        }
        nodes = new double[4 * leaves * (width + 1)];
        for (int leaf = 0; leaf < leaves; leaf++) {
            int at = (leaves + leaf) * (width + 1);
            nodes[at + width] = 0.5 * (x[leaf * LEAF] + x[(leaf + 1) * LEAF - 1]);
            addPoints(leaf * LEAF, (leaf + 1) * LEAF, nodes[at + width], nodes, at);
        }
        for (int node = leaves - 1; node >= 1; node--) {
            join(node, 2 * node, 2 * node + 1);
        }
        for (int node = 2 * leaves - 1; node >= leaves && leaves > GROUP; node--) {
            join(suffix(node), node, (node + 1) % GROUP == 0 || node + 1 == 2 * leaves ? -1 : suffix(node + 1));
        }
        for (int node = leaves; node < 2 * leaves && leaves > GROUP; node++) {
            join(prefix(node), node, node % GROUP == 0 || node == leaves ? -1 : prefix(node - 1));
        }
    }

    private int suffix(int leafNode) {
        return leafNode + leaves;
    }

    private int prefix(int leafNode) {
        return leafNode + 2 * leaves;
    }

    /** Makes a node the sum of two others; the second is −1 if there is none. */
    private void join(int node, int first, int second) {
        int at = node * (width + 1);
        nodes[at + width] = 0.5 * (centre(first) + centre(second < 0 ? first : second));
        addNode(first, nodes[at + width], nodes, at);
        if (second >= 0) {
            addNode(second, nodes[at + width], nodes, at);
        }
    }

    private double centre(int node) {
        return nodes[node * (width + 1) + width];
    }

    /** The sums, about the midpoint, from one position in [0, 1] up to another, which is included only if it is 1. */
    public double[] between(double left, double right) {
        return over(left == 0 ? 0 : countBelow(left), right == 1 ? x.length : countBelow(right), 0.5 * (left + right));
    }

    private int countBelow(double position) {
        int cell = cellOf(position);
        return Sorting.countBelow(x, position, cellStarts[cell], cellStarts[cell + 1]);
    }

    private int cellOf(double position) {
        return Math.max(0, Math.min(cellStarts.length - 2, (int) (position * (cellStarts.length - 2))));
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
        int low = firstLeaf + leaves;
        int high = endLeaf + leaves;
        if (high - low > GROUP) {
            if (low % GROUP != 0) {
                addNode(suffix(low), centre, sums, 0);
            }
            if (high % GROUP != 0) {
                addNode(prefix(high - 1), centre, sums, 0);
            }
            low = (low + GROUP - 1) / GROUP;
            high /= GROUP;
        }
        for (; low < high; low >>= 1, high >>= 1) {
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

    private void addNode(int node, double centre, double[] sums, int at) {
        PowerSums.addShifted(nodes, node * (width + 1), width, centre(node) - centre, sums, at);
    }
}
