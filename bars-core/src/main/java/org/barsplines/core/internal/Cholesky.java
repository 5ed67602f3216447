package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/** A factor A = U′U of a positive definite matrix. */
public interface Cholesky {
    /** Returns A⁻¹b. */
    double[] solve(double[] b);

    /** Returns b′A⁻¹b. */
    double inverseForm(double[] b);

    /** Returns U⁻¹z, which has covariance A⁻¹ if z is standard Normal. */
    double[] correlate(double[] z);

    /** Returns Ux, the inverse of {@link #correlate}. */
    double[] whiten(double[] x);

    double logDeterminant();

    /** The largest diagonal element of A⁻¹, or a bound on it that is at most twice as large. */
    double largestVariance();

    /** The factor of A − vv′; null unless that is positive definite. */
    default @Nullable Cholesky less(double[] v) {
        return Downdated.of(this, v);
    }

    /** The triangular factor that this one was made from by {@link #less}, or else itself. */
    BandedCholesky triangular();
}
