package org.barsplines.core.glm;

import org.barsplines.core.internal.Checks;

/**
 * How coefficients are drawn given the knots, when their posterior is not Normal.
 *
 * @param method which way
 * @param steps of the papers' Metropolis rule
 * @param threshold of that rule
 */
public record CoefficientDraws(Method method, int steps, double threshold) {
    /** The ways, which the factories describe. */
    public enum Method {
        EXACT,
        METROPOLIS,
        IMPORTANCE
    }

    public CoefficientDraws {
        Checks.atLeast("the number of Metropolis steps", steps, 1);
        Checks.require(!Double.isNaN(threshold), "the Metropolis threshold must be a number");
    }

    /** One of the ways, with the settings of Wallstrom, Liebner and Kass (2008): 3 steps and a threshold of −10. */
    public static CoefficientDraws by(Method method) {
        return new CoefficientDraws(method, 3, -10);
    }

    /** The default: steps that leave the true posterior invariant, also where it is skewed. */
    public static CoefficientDraws exact() {
        return by(Method.EXACT);
    }

    public static CoefficientDraws metropolis() {
        return by(Method.METROPOLIS);
    }

    /**
     * Keeps a draw from the Normal approximation unless its log acceptance ratio against the maximum is below the
     * threshold; then takes so many independence Metropolis steps. It is approximate where counts are few.
     */
    public static CoefficientDraws metropolis(int steps, double threshold) {
        return new CoefficientDraws(Method.METROPOLIS, steps, threshold);
    }

    /**
     * Section 3.2 of DiMatteo, Genovese and Kass (2001): draws from a multivariate t around the maximum, weighted by
     * the likelihood over its approximation. The weights degenerate where counts are few.
     */
    public static CoefficientDraws importance() {
        return by(Method.IMPORTANCE);
    }
}
