package org.barsplines.poisson;

import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.internal.MomentTree;

/**
 * Σ s^0..3 over the events on any stretch of the unit interval, s being the distance from its midpoint. Differences of
 * running sums are the quickest way, but lose digits on a short stretch, so those go to a {@link MomentTree}.
 */
final class EventSums {
    private static final int FEW = 8;
    /** The rounding in a sum of cubes, over a width cubed, stays below 10⁻⁷ if the events over that cube are fewer. */
    private static final double MOST_EVENTS_PER_CUBE = 1e9;

    private final double[] positions;
    private final MomentTree tree;
    /** The first event of each of as many equal cells as there are events. */
    private final int[] cellStarts;
    /** Σ d, Σ d² and Σ d³ over the events before each, for d the distance from ½. */
    private final double[] running;

    /** Takes over positions that are in increasing order. */
    EventSums(double[] positions) {
        this.positions = positions;
        tree = new MomentTree(positions, null);
        cellStarts = new int[positions.length + 2];
        running = new double[3 * (positions.length + 1)];
        for (int i = 0; i < positions.length; i++) {
            cellStarts[cellOf(positions[i]) + 1]++;
            double d = positions[i] - 0.5;
            running[3 * i + 3] = running[3 * i] + d;
            running[3 * i + 4] = running[3 * i + 1] + d * d;
            running[3 * i + 5] = running[3 * i + 2] + d * d * d;
        }
        for (int cell = 1; cell < cellStarts.length; cell++) {
            cellStarts[cell] += cellStarts[cell - 1];
        }
    }

    private int cellOf(double position) {
        return (int) (position * positions.length);
    }

    private int countBelow(double position) {
        int cell = cellOf(position);
        return Sorting.countBelow(positions, position, cellStarts[cell], cellStarts[cell + 1]);
    }

    /** From one position up to another, which is included only if it is 1. */
    double[] between(double left, double right) {
        int from = countBelow(left);
        int to = right == 1 ? positions.length : countBelow(right);
        double centre = 0.5 * (left + right);
        double width = right - left;
        double count = to - from;
        double first = 0;
        double second = 0;
        double third = 0;
        if (count <= FEW) {
            for (int i = from; i < to; i++) {
                double s = positions[i] - centre;
                first += s;
                second += s * s;
                third += s * s * s;
            }
            return new double[] {count, first, second, third};
        }
        if (positions.length > MOST_EVENTS_PER_CUBE * width * width * width) {
            return tree.over(from, to, centre);
        }
        first = running[3 * to] - running[3 * from];
        second = running[3 * to + 1] - running[3 * from + 1];
        third = running[3 * to + 2] - running[3 * from + 2];
        double shift = 0.5 - centre;
        return new double[] {
            count,
            first + shift * count,
            second + shift * (2 * first + shift * count),
            third + shift * (3 * second + shift * (3 * first + shift * count))
        };
    }
}
