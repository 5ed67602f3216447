package org.barsplines.core.spline;

import java.util.Arrays;
import org.barsplines.core.internal.Checks;

/**
 * A range of x, and its map to the unit interval on which knots live.
 *
 * @param lower the left end
 * @param upper the right end
 */
public record Domain(double lower, double upper) {
    public Domain {
        Checks.require(
                lower < upper && Double.isFinite(upper - lower),
                "a domain needs finite ends with the lower one first, but is %s to %s",
                lower,
                upper);
    }

    public double width() {
        return upper - lower;
    }

    public double toUnit(double x) {
        return (x - lower) / (upper - lower);
    }

    public double fromUnit(double unit) {
        return unit == 1 ? upper : lower + unit * (upper - lower);
    }

    public boolean contains(double x) {
        return x >= lower && x <= upper;
    }

    /** Evenly spaced points from one end to the other. */
    public double[] grid(int points) {
        double[] grid = new double[Checks.atLeast("grid", points, 2)];
        Arrays.setAll(grid, i -> fromUnit(i / (points - 1.0)));
        return grid;
    }
}
