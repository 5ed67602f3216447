package org.barsplines.core.summary.internal;

import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Checks;

/** Both tails of a random function at one point after another, and the equal-tailed interval that they give. */
public final class Tails {
    final Tail low;
    final Tail high;

    private final int outer;
    private final int inner;
    private final double fraction;

    /** Follows the draws that the interval needs, and at least so many, on each side. */
    public Tails(int draws, double level, int least) {
        double position = (1 - Checks.level(level)) / 2 * (draws - 1);
        outer = (int) position;
        inner = Math.min(draws - 1, outer + 1);
        fraction = position - outer;
        low = new Tail(draws, Math.max(least, inner + 1), 1);
        high = new Tail(draws, Math.max(least, inner + 1), -1);
    }

    public void moveTo(double[] column) {
        low.moveTo(column);
        high.moveTo(column);
    }

    /** The interval's lower end, for an increasing function of the draws. */
    public double lower(DoubleUnaryOperator increasing) {
        return end(low, increasing);
    }

    public double upper(DoubleUnaryOperator increasing) {
        return end(high, increasing);
    }

    private double end(Tail tail, DoubleUnaryOperator increasing) {
        double to = increasing.applyAsDouble(tail.value(inner));
        double from = increasing.applyAsDouble(tail.value(outer));
        return from == to || fraction == 0 ? from : from + fraction * (to - from);
    }
}
