package org.barsplines.core.glm.internal;

/**
 * The same curve takes smaller steps on more knots, so a random walk's variance g would hold their number back if it
 * stood still as they move. A chain therefore holds g times a thinning, which the posterior hardly ties to the knots.
 */
public final class WalkScale {
    private static final double USUAL_COEFFICIENTS = 10;

    private WalkScale() {}

    /** It is 1 at a usual number of knots. */
    public static double thinning(int knots) {
        double ratio = (knots + 2) * (1 / USUAL_COEFFICIENTS);
        return ratio * ratio;
    }
}
