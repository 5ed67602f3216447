package org.barsplines.core.term.internal;

/**
 * A value of one term, with whatever was integrated out beside it. Nothing changes its arrays.
 *
 * @param spline the term's own
 * @param linear those of the covariates, or none
 * @param sigma the scale of the rows; 1 if they have none
 * @param logWeight its importance weight, if the papers' method drew it
 * @param comparable the term's own as a comparison should take them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Coefficients(double[] spline, double[] linear, double sigma, double logWeight, double[] comparable) {
    public Coefficients(double[] spline, double[] linear, double sigma) {
        this(spline, linear, sigma, 0, spline);
    }

    public Coefficients(double[] spline) {
        this(spline, new double[0], 1);
    }

    public Coefficients weighted(double logarithm) {
        return new Coefficients(spline, linear, sigma, logarithm, comparable);
    }

    public Coefficients with(double[] other) {
        return new Coefficients(other, linear, sigma);
    }
}
