package org.barsplines.core.internal;

/** A factor A = U′U of a positive definite matrix, with U upper triangular. */
public interface Cholesky {
    /** Returns A⁻¹b. */
    double[] solve(double[] b);

    /** Returns b′A⁻¹b, b′A⁻¹c and c′A⁻¹c. */
    double[] inverseForms(double[] b, double[] c);

    /** Returns U⁻¹z, which has covariance A⁻¹ if z is standard Normal. */
    double[] correlate(double[] z);

    double logDeterminant();
}
