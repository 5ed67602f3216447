package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Knots;

/** Where some knot sets have their knots, as a density that is constant in narrow cells and nowhere 0. Immutable. */
final class Haunts {
    private static final int CELLS = 256;
    private static final double UNIFORM_SHARE = 0.1;

    /** The share of the knots below each cell. */
    private final double[] shares = new double[CELLS + 1];

    /** The same, in proportion, for the square of the density. */
    private final double[] crowding = new double[CELLS + 1];

    Haunts(List<Knots> sets, double[] weights) {
        double[] visits = new double[CELLS];
        for (int set = 0; set < weights.length; set++) {
            for (double position : sets.get(set).toArray()) {
                visits[cellOf(position)] += weights[set];
            }
        }
        double floor = (UNIFORM_SHARE * Arrays.stream(visits).sum() + 1) / CELLS;
        for (int cell = 0; cell < CELLS; cell++) {
            double smoothed =
                    (visits[Math.max(0, cell - 1)] + 4 * visits[cell] + visits[Math.min(CELLS - 1, cell + 1)]) / 6;
            double mass = (1 - UNIFORM_SHARE) * smoothed + floor;
            shares[cell + 1] = shares[cell] + mass;
            crowding[cell + 1] = crowding[cell] + mass * mass;
        }
        double total = shares[CELLS];
        Arrays.setAll(shares, cell -> shares[cell] / total);
    }

    private static int cellOf(double position) {
        return Math.min(CELLS - 1, (int) (position * CELLS));
    }

    double density(double position) {
        int cell = cellOf(position);
        return CELLS * (shares[cell + 1] - shares[cell]);
    }

    double shareBelow(double position) {
        int cell = cellOf(position);
        return shares[cell] + (position - cell / (double) CELLS) * density(position);
    }

    /** The inverse of {@link #shareBelow}. */
    double quantile(double share) {
        return position(shares, share);
    }

    /** A position from the square of the density, which favours the tightest crowds. */
    double crowdedPosition(RandomGenerator random) {
        return position(crowding, random.nextDouble() * crowding[CELLS]);
    }

    /** Where a sum over the cells reaches a value. */
    private static double position(double[] sums, double value) {
        int cell = Sorting.countBelow(sums, value, 1, CELLS) - 1;
        return (cell + (value - sums[cell]) / (sums[cell + 1] - sums[cell])) / CELLS;
    }
}
