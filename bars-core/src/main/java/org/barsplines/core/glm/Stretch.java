package org.barsplines.core.glm;

/**
 * The data on one stretch of the unit interval, on which the spline is a single cubic. This is all that IRLS needs, so
 * a likelihood that is not a sum over fixed points implements it in place of {@link Family}, under the same conditions.
 * A cubic is four coefficients in s, the distance from the stretch's midpoint.
 */
public interface Stretch {
    /** The length of an array of moments. */
    int MOMENTS = 11;

    /** The log-likelihood under the cubic that starts at index {@code at}. */
    double logLikelihood(double[] cubics, int at);

    /** The same, and adds Σ curvature·s^0..6 and then Σ gradient·s^0..3 to the moments. */
    double expand(double[] cubics, int at, double[] moments);

    /** Cuts the data into stretches. All chains use one source, and its stretches, at once. */
    @FunctionalInterface
    interface Source {
        /** The data from one position up to another, which is included only if it is 1. */
        Stretch over(double from, double to);
    }
}
