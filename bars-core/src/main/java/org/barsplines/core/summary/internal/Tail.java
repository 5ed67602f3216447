package org.barsplines.core.summary.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Sorting;

/**
 * The outermost draws on one side of a random function, at one point after another. Values are held as keys, which are
 * smaller the further out they lie.
 */
public final class Tail {
    private final int sign;
    private final int size;
    private final int[] candidates;
    private final double[] keys;
    private double[] column = {};
    private int count;
    private boolean sorted;

    /** Follows so many of the lowest draws if the sign is 1, and of the highest if it is −1. */
    public Tail(int draws, int size, int sign) {
        this.sign = sign;
        this.size = Math.min(draws, size);
        candidates = new int[draws];
        keys = new double[draws];
        Arrays.setAll(candidates, draw -> draw);
        count = draws;
    }

    /** Moves to a point with these values, which are not copied. A neighbouring point is fastest. */
    public void moveTo(double[] values) {
        column = values;
        // Enough draws lie beyond this bound, and few more if they are much the same as at the last point.
        for (int i = 0; i < count; i++) {
            keys[i] = sign * column[candidates[i]];
        }
        double bound = sign * Selection.select(keys, size - 1, count);
        count = sign > 0 ? gatherUpTo(column, bound) : gatherDownTo(column, bound);
        for (int i = 0; i < count; i++) {
            keys[i] = sign * column[candidates[i]];
        }
        sorted = false;
    }

    private int gatherUpTo(double[] column, double bound) {
        int found = 0;
        for (int draw = 0; draw < column.length; draw++) {
            if (!(column[draw] > bound)) {
                candidates[found++] = draw;
            }
        }
        return found;
    }

    private int gatherDownTo(double[] column, double bound) {
        int found = 0;
        for (int draw = 0; draw < column.length; draw++) {
            if (!(column[draw] < bound)) {
                candidates[found++] = draw;
            }
        }
        return found;
    }

    /** The value that has so many draws further out. */
    public double value(int rank) {
        return sorted ? column[candidates[rank]] : sign * Selection.select(keys, rank, count);
    }

    /** Puts the draws in order, for {@link #draw}, and their keys on an increasing scale, for {@link #key}. */
    void sort(DoubleUnaryOperator scale) {
        double[] unsorted = new double[count];
        int[] draws = Arrays.copyOf(candidates, count);
        for (int i = 0; i < count; i++) {
            unsorted[i] = sign * column[draws[i]];
        }
        int[] order = Sorting.order(unsorted);
        for (int rank = 0; rank < count; rank++) {
            keys[rank] = sign * scale.applyAsDouble(sign * unsorted[order[rank]]);
            candidates[rank] = draws[order[rank]];
        }
        sorted = true;
    }

    double key(int rank) {
        return keys[rank];
    }

    int draw(int rank) {
        return candidates[rank];
    }
}
