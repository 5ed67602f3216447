package org.barsplines.core.term.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Cholesky;

/** A term's coefficients given its knots and their prior: their integral, and their posterior. Immutable. */
public interface Marginal {
    Penalty penalty();

    /** The log marginal likelihood, up to a constant that all knots and priors share. */
    double logEvidence();

    Coefficients mode();

    /** The factor of the posterior precision at the mode, for σ = 1. */
    Cholesky information();

    /** A draw from the posterior. */
    Coefficients draw(RandomGenerator random);

    /** A draw for the results, which a user may ask to have by another method. */
    default Coefficients kept(RandomGenerator random) {
        return draw(random);
    }

    /** A draw of σ, given coefficients at this squared distance from the mode in the measure of the information. */
    default double drawSigma(double squares, RandomGenerator random) {
        return 1;
    }

    /** A draw from the Normal law about the mode, which for Normal rows is the posterior. */
    default Coefficients propose(RandomGenerator random) {
        return draw(random);
    }

    /** The logarithm of the posterior over that law. */
    default double logWeight(double[] coefficients) {
        return 0;
    }

    /** The maximum-likelihood fit, or the mode where only the prior restrains the curve. */
    default Coefficients best() {
        return mode();
    }

    /** Whether the fit leaves no more of Normal rows than rounding would. */
    default boolean isExact() {
        return false;
    }
}
