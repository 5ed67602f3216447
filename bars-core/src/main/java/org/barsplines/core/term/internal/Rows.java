package org.barsplines.core.term.internal;

import java.util.List;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.jspecify.annotations.Nullable;

/** The response under one state of its noise, as a function of the predictor. Immutable. */
public interface Rows {
    /** What a term sees of them. */
    TermData seenBy(SplineTerm term, Others others);

    /** The log-likelihood to second order about a predictor. Only a model with several terms asks for it. */
    default WorkingData about(double[] predictor) {
        throw new UnsupportedOperationException("these data take only one term");
    }

    /** Whether that is exact. */
    default boolean isNormal() {
        return false;
    }

    /** Whether a term sees only a stand-in for them, so that it must hold its coefficients to be corrected. */
    default boolean isStandIn() {
        return false;
    }

    /** Whether they have a σ, which is integrated out with a term, as the covariates are with the curve in x. */
    default boolean hasScale() {
        return false;
    }

    /** What they say of σ², given the predictor. */
    default VariancePrior variancePrior(double[] predictor) {
        return VariancePrior.NONE;
    }

    default NoiseDraw noise() {
        return NoiseDraw.PLAIN;
    }

    /** Those of the family that are always there. */
    default double[] parameters() {
        return new double[0];
    }

    /** What to add to a term's score so that it compares, roughly, with one under other noise. Only pilots use it. */
    default double logConstant() {
        return 0;
    }

    /**
     * The other terms.
     *
     * @param offset their sum in each row; null if there are none
     * @param covariates columns whose coefficients are to be integrated out beside the term's
     * @param variancePrior what their coefficients say of σ²
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Others(double @Nullable [] offset, List<double[]> covariates, VariancePrior variancePrior) {
        public static final Others NONE = new Others(null, List.of(), VariancePrior.NONE);
    }

    /**
     * A log-likelihood about some predictor, for σ = 1.
     *
     * @param gradient its first derivative in each row
     * @param precision minus its second
     * @param remainder what those leave out
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record WorkingData(double[] gradient, Precision precision, Parts remainder) {
        /** The first derivative that they give at another predictor than the one that they are about. */
        double[] gradientAt(double[] predictor, double[] about) {
            return Vectors.add(precision.times(Vectors.add(about.clone(), -1, predictor)), 1, gradient);
        }
    }

    /** A function of the predictor that is a sum over subjects. */
    @FunctionalInterface
    interface Parts {
        /** Its part for each run of rows, given the first of each and last their number. */
        double[] of(double[] predictor, int[] starts);

        default double total(double[] predictor) {
            return of(predictor, new int[] {0, predictor.length})[0];
        }
    }
}
