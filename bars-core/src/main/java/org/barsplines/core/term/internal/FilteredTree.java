package org.barsplines.core.term.internal;

import org.barsplines.core.spline.internal.MomentTree;

/** What a {@link MomentTree} is to independent noise. */
final class FilteredTree {
    private static final int LEAF = 16;

    private final FilteredRows rows;
    private final int width;
    private final int leaves;

    /** A bottom-up segment tree. Each node is its sums followed by its centre. */
    private final double[] nodes;

    FilteredTree(FilteredRows rows) {
        this.rows = rows;
        width = rows.width();
        double[] x = rows.x;
        leaves = x.length / LEAF;
        nodes = new double[2 * leaves * (width + 1)];
        double[] scratch = new double[width];
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            int at = node * (width + 1);
            int first = (node - leaves) * LEAF;
            if (node >= leaves) {
                nodes[at + width] = 0.5 * (x[first] + x[first + LEAF - 1]);
                rows.add(first, first + LEAF, centre(node), nodes, at);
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

    /** The sums of rows {@code from} (inclusive) to {@code to} (exclusive), in O(log n). */
    double[] over(int from, int to, double centre) {
        double[] sums = new double[width];
        int firstLeaf = (from + LEAF - 1) / LEAF;
        int endLeaf = to / LEAF;
        if (firstLeaf >= endLeaf) {
            rows.add(from, to, centre, sums, 0);
            return sums;
        }
        rows.add(from, firstLeaf * LEAF, centre, sums, 0);
        rows.add(endLeaf * LEAF, to, centre, sums, 0);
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

    /** Moves a node's sums to another centre. */
    private void addNode(int node, double centre, double[] sums, int at, double[] scratch) {
        double d = centre(node) - centre;
        System.arraycopy(nodes, node * (width + 1), scratch, 0, width);
        FilteredRows.shift(scratch, d);
        for (int i = 0; i < width; i++) {
            sums[at + i] += scratch[i];
        }
    }
}
