package org.barsplines.core.glm;

/** The prior on the coefficients of a {@link GlmModel}, which decides what a knot costs. */
public enum GlmPrior {
    /**
     * The coefficients take a random walk from a level that has a flat prior. A step has precision √h·(1 + (5/nh)⁴)/g,
     * for n points. h is the harmonic mean of what its two basis functions span, as shares of the domain, each plus
     * 1/n. p(g) ∝ (1 + 2g)⁻² up to 5, which suits a log or logit scale. Knots are scored by Laplace's method given g,
     * which the chain samples.
     */
    RANDOM_WALK,
    /** The papers' score: the maximised log-likelihood − (q/2) ln n, with q = k + 1. */
    BIC
}
