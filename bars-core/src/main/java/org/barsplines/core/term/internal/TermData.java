package org.barsplines.core.term.internal;

import org.jspecify.annotations.Nullable;

/** What one spline term sees of the data, given all other terms and the noise. Immutable. */
public interface TermData {
    /**
     * Integrates out the term's coefficients.
     *
     * @param near an earlier result, of these data or others, which only saves work
     * @param floor the work may stop once the evidence is known to be lower
     * @return null if it stopped, or if the coefficients have no posterior
     */
    @Nullable
    Marginal fit(Penalty penalty, @Nullable Marginal near, double floor);

    /** Data whose likelihood is not Normal, but has a Normal stand-in on which a step costs far less. */
    interface Approximable extends TermData {
        /** The whole predictor at a result's mode, wherever the stand-in has a row. */
        double[] predictor(Marginal fit);

        /** The likelihood to second order about such a predictor. */
        TermData about(double[] predictor);
    }
}
