package org.barsplines.normal;

/**
 * The prior on a spline's coefficients, which decides what a knot costs. Below, n is the number of points, q = k + 1,
 * and u the share of the variation about the mean that the least-squares fit leaves unexplained.
 */
public enum CoefficientPrior {
    /**
     * The default model's: the coefficients take a random walk about a straight line. A knot is charged for the detail
     * that it adds, not for the whole signal. The score is exact given the walk's parameters, which the chain samples.
     */
    RANDOM_WALK,

    /**
     * Zellner's prior with the beta-prime prior of Maruyama and George (2011) on g, and a flat prior on the level. The
     * score is ln B(a, b) − ln B(1/4, b) − b ln u, with a = q/2 + 1/4 and b = (n − 1)/2 − a.
     */
    MIXTURE_G,
    /** Zellner's prior with g = n: −(q/2) ln(n + 1) − ((n − 1)/2) ln((1 + nu)/(n + 1)). */
    UNIT_INFORMATION,
    /** The prior of DiMatteo, Genovese and Kass (2001). It shrinks the level too, so the fit depends on y's origin. */
    ZERO_MEAN,
    /** The approximation that the original C program uses: −(n/2) ln u − (q/2) ln n. */
    BIC
}
