package org.barsplines.core.spline;

import java.util.Arrays;
import java.util.Objects;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Structure;
import org.jspecify.annotations.Nullable;

/** An immutable set of distinct interior knots, in increasing order, strictly between 0 and 1. */
public final class Knots implements Structure {
    private static final int PADDING = 3;

    /** The knots between three zeros and three ones, which spares the basis its end cases. */
    private final double[] padded;

    private Knots(double[] padded) {
        this.padded = padded;
    }

    /** The knots at these positions, given in any order. */
    public static Knots of(double... positions) {
        Knots knots = new Knots(new double[] {0, 0, 0, 1, 1, 1}).replace(0, 0, positions);
        if (knots == null) {
            throw new InvalidInputException(
                    "knots must be distinct and strictly between 0 and 1, but are " + Arrays.toString(positions));
        }
        return knots;
    }

    public static Knots evenlySpaced(int count) {
        double[] positions = new double[Checks.atLeast("the number of knots", count, 0)];
        Arrays.setAll(positions, i -> (i + 1.0) / (count + 1));
        return of(positions);
    }

    @Override
    public int size() {
        return padded.length - 2 * PADDING;
    }

    /** The knot with this index, from 0. */
    public double get(int index) {
        return padded[PADDING + Objects.checkIndex(index, size())];
    }

    /** The left edge of a knot interval: 0 for intervals -2 to 0, and 1 for intervals k + 1 to k + 3. */
    public double edge(int interval) {
        return padded[interval + PADDING - 1];
    }

    /** The knot interval, from 0 to k, that holds a position; positions outside belong to the nearer end. */
    public int intervalOf(double position) {
        return Sorting.countBelow(padded, Math.nextUp(position), PADDING, padded.length - PADDING) - PADDING;
    }

    public double[] toArray() {
        return Arrays.copyOfRange(padded, PADDING, padded.length - PADDING);
    }

    /**
     * Removes the knots with indices from {@code from} to {@code to} (exclusive) and adds others anywhere.
     *
     * @return null if a new knot is outside (0, 1) or coincides with another
     */
    public @Nullable Knots replace(int from, int to, double... added) {
        Objects.checkFromToIndex(from, to, size());
        double[] next = new double[padded.length - (to - from) + added.length];
        System.arraycopy(padded, 0, next, 0, PADDING + from);
        System.arraycopy(padded, PADDING + to, next, PADDING + from, size() - to);
        int end = PADDING + size() - (to - from);
        for (double position : added) {
            if (!(position > 0 && position < 1)) {
                return null;
            }
            int at = end++;
            for (; next[at - 1] > position; at--) {
                next[at] = next[at - 1];
            }
            if (next[at - 1] == position) {
                return null;
            }
            next[at] = position;
        }
        Arrays.fill(next, end, next.length, 1);
        return new Knots(next);
    }

    public Knots without(int index) {
        return Objects.requireNonNull(replace(index, index + 1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Knots knots && Arrays.equals(padded, knots.padded);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(padded);
    }

    @Override
    public String toString() {
        return Arrays.toString(toArray());
    }
}
