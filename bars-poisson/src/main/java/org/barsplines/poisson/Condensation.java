package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.GaussRule;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;

/**
 * Lets eight nodes stand for each block of many rows. A sum of value × function over a block is about that over its
 * nodes, given {@linkplain #extend their values}, and exactly so for a polynomial of degree seven. There are levels of
 * ever larger blocks, and the nodes are numbered after the rows. Immutable.
 */
final class Condensation {
    private static final GaussRule RULE = GaussRule.EIGHT_POINTS;
    private static final int NODES = RULE.size();
    private static final int SMALLEST_BLOCK = 64;
    private static final int GROWTH = 4;
    private static final int FEWEST_BLOCKS = 16;

    /** A cubic may change by this much across a block. Its exponential is then a polynomial to about 10⁻⁹. */
    private static final double LARGEST_CHANGE = 0.5;

    private final int rows;
    private final List<Level> levels = new ArrayList<>();
    private final double[] positions;

    /** Blocks of so many rows, whose nodes start at this index, and the largest width of one. */
    private record Level(int block, int firstNode, double widest) {}

    /** A sum over the rows or nodes from one index up to another. */
    @FunctionalInterface
    private interface Terms {
        double sum(int from, int to);
    }

    /** For rows at these positions, in increasing order. */
    private Condensation(double[] x) {
        rows = x.length;
        int size = rows;
        for (int block = SMALLEST_BLOCK; rows / block >= FEWEST_BLOCKS; block *= GROWTH) {
            double widest = 0;
            for (int first = 0; first + block <= rows; first += block) {
                widest = Math.max(widest, x[first + block - 1] - x[first]);
            }
            levels.add(new Level(block, size, widest));
            size += NODES * (rows / block);
        }
        positions = Arrays.copyOf(x, size);
        for (Level level : levels) {
            for (int node = 0; node < NODES * (rows / level.block); node++) {
                int first = node / NODES * level.block;
                double half = (x[first + level.block - 1] - x[first]) / 2;
                positions[level.firstNode + node] = x[first] + half * (1 + RULE.node(node % NODES));
            }
        }
    }

    /** The function from a spline to Σ value·exp(spline) over rows at these increasing positions. */
    static ToDoubleFunction<Spline> totals(double[] positions, double[] values) {
        Condensation nodes = new Condensation(positions);
        double[] extended = nodes.extend(values);
        return spline -> nodes.sumOfExponentials(extended, spline.knots(), spline.cubics());
    }

    /** The rows' values, followed by what they add up to at each node under Lagrange's polynomial for it. */
    private double[] extend(double[] values) {
        double[] extended = Arrays.copyOf(values, positions.length);
        double[] shares = new double[NODES];
        for (Level level : levels) {
            for (int row = 0; row < rows / level.block * level.block; row++) {
                int firstNode = level.firstNode + row / level.block * NODES;
                int first = row / level.block * level.block;
                double width = positions[first + level.block - 1] - positions[first];
                lagrange(width == 0 ? 0 : 2 * (positions[row] - positions[first]) / width - 1, shares);
                for (int node = 0; node < NODES; node++) {
                    extended[firstNode + node] += values[row] * shares[node];
                }
            }
        }
        return extended;
    }

    private static void lagrange(double place, double[] shares) {
        for (int node = 0; node < NODES; node++) {
            double above = 1;
            double below = 1;
            for (int other = 0; other < NODES; other++) {
                if (other != node) {
                    above *= place - RULE.node(other);
                    below *= RULE.node(node) - RULE.node(other);
                }
            }
            shares[node] = above / below;
        }
    }

    /**
     * A sum over some rows, of a smooth function of a cubic. Nodes stand for the largest blocks that its slope allows.
     *
     * @param half the furthest that the rows lie from the cubic's centre
     */
    private double sum(int from, int to, double[] cubics, int at, double half, Terms terms) {
        double steepestSlope =
                Math.abs(cubics[at + 1]) + half * (2 * Math.abs(cubics[at + 2]) + 3 * half * Math.abs(cubics[at + 3]));
        int allowed = 0;
        while (allowed < levels.size() && steepestSlope * levels.get(allowed).widest <= LARGEST_CHANGE) {
            allowed++;
        }
        return sumWithin(allowed, from, to, terms);
    }

    /** Σ value·exp(spline) over all rows, given {@linkplain #extend extended} values and the spline's cubics. */
    private double sumOfExponentials(double[] values, Knots knots, double[] cubics) {
        double total = 0;
        for (int j = 0, from = 0; j <= knots.size(); j++) {
            int to = j == knots.size() ? rows : Sorting.countBelow(positions, knots.get(j), from, rows);
            int at = 4 * j;
            double centre = 0.5 * (knots.edge(j) + knots.edge(j + 1));
            total += sum(from, to, cubics, at, centre - knots.edge(j), (first, end) -> {
                double sum = 0;
                for (int i = first; i < end; i++) {
                    double s = positions[i] - centre;
                    sum += values[i]
                            * Exponentials.of(cubics[at]
                                    + s * (cubics[at + 1] + s * (cubics[at + 2] + s * cubics[at + 3])));
                }
                return sum;
            });
            from = to;
        }
        return total;
    }

    private double sumWithin(int allowed, int from, int to, Terms terms) {
        if (allowed == 0) {
            return from < to ? terms.sum(from, to) : 0;
        }
        Level level = levels.get(allowed - 1);
        int first = (from + level.block - 1) / level.block;
        int end = to / level.block;
        if (first >= end) {
            return sumWithin(allowed - 1, from, to, terms);
        }
        return sumWithin(allowed - 1, from, first * level.block, terms)
                + terms.sum(level.firstNode + NODES * first, level.firstNode + NODES * end)
                + sumWithin(allowed - 1, end * level.block, to, terms);
    }
}
