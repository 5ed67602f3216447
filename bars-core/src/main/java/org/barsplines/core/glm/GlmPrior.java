package org.barsplines.core.glm;

/** The prior on the coefficients of a {@link GlmModel}, which decides what a knot costs. */
public enum GlmPrior {
    /**
     * The default model's: the coefficients take a random walk, on a scale that suits a log or logit link. Knots are
     * scored by Laplace's method.
     */
    RANDOM_WALK,
    /** The papers' score: the maximised log-likelihood − (q/2) ln n, with q = k + 1. */
    BIC
}
