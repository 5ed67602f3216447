package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * The factor A = L D L' of a positive definite matrix with three off-diagonals, as cubic B-splines give. Every
 * operation is linear in the order. A band holds A[i][i + d] at index 4i + d. Below, U is the upper factor with
 * A = U'U.
 */
public final class BandedCholesky implements Cholesky {
    public static final double SMALLEST_RELATIVE_PIVOT = 1e-13;

    /** Holds 1 / D[i] at 4i, and L[i + d][i] at 4i + d. */
    private final double[] factor;

    private BandedCholesky(double[] factor) {
        this.factor = factor;
    }

    /** Returns null if the matrix is singular to working precision. */
    public static @Nullable BandedCholesky of(double[] band) {
        double[] factor = new double[band.length];
        // What the rows above subtract from the next three rows; aRC belongs to row i + R, column i + C.
        double a00 = 0;
        double a01 = 0;
        double a02 = 0;
        double a11 = 0;
        double a12 = 0;
        double a22 = 0;
        for (int at = 0; at < band.length; at += 4) {
            double pivot = band[at] - a00;
            if (!(pivot > SMALLEST_RELATIVE_PIVOT * Math.abs(band[at]))) {
                return null;
            }
            double inverse = 1 / pivot;
            double u1 = band[at + 1] - a01;
            double u2 = band[at + 2] - a02;
            double u3 = band[at + 3];
            double l1 = u1 * inverse;
            double l2 = u2 * inverse;
            double l3 = u3 * inverse;
            factor[at] = inverse;
            factor[at + 1] = l1;
            factor[at + 2] = l2;
            factor[at + 3] = l3;
            a00 = a11 + l1 * u1;
            a01 = a12 + l1 * u2;
            a02 = l1 * u3;
            a11 = a22 + l2 * u2;
            a12 = l2 * u3;
            a22 = l3 * u3;
        }
        return new BandedCholesky(factor);
    }

    public int order() {
        return factor.length / 4;
    }

    @Override
    public double[] solve(double[] b) {
        double[] x = forward(b);
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor[4 * i];
        }
        return backward(x);
    }

    /** Returns b' A⁻¹ b. */
    public double inverseForm(double[] b) {
        double[] x = forward(b);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * x[i] * factor[4 * i];
        }
        return sum;
    }

    @Override
    public double[] inverseForms(double[] b, double[] c) {
        double bb = 0;
        double bc = 0;
        double cc = 0;
        double b0 = 0;
        double b1 = 0;
        double b2 = 0;
        double c0 = 0;
        double c1 = 0;
        double c2 = 0;
        for (int i = 0; i < b.length; i++) {
            double x = b[i] - b0;
            double y = c[i] - c0;
            b0 = b1 + factor[4 * i + 1] * x;
            b1 = b2 + factor[4 * i + 2] * x;
            b2 = factor[4 * i + 3] * x;
            c0 = c1 + factor[4 * i + 1] * y;
            c1 = c2 + factor[4 * i + 2] * y;
            c2 = factor[4 * i + 3] * y;
            bb += x * x * factor[4 * i];
            bc += x * y * factor[4 * i];
            cc += y * y * factor[4 * i];
        }
        return new double[] {bb, bc, cc};
    }

    @Override
    public double[] correlate(double[] z) {
        double[] x = new double[z.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = z[i] * Math.sqrt(factor[4 * i]);
        }
        return backward(x);
    }

    /** Returns U x, the inverse of {@link #correlate}. */
    public double[] whiten(double[] x) {
        double[] z = x.clone();
        for (int i = 0; i < z.length; i++) {
            for (int d = 1; d < 4 && i + d < z.length; d++) {
                z[i] += factor[4 * i + d] * x[i + d];
            }
            z[i] /= Math.sqrt(factor[4 * i]);
        }
        return z;
    }

    /** Returns z′U(x − origin), for a z that is zero but from one index to another. */
    public double whitenedDot(double[] z, double[] x, double[] origin, int first, int last) {
        double sum = 0;
        for (int i = first; i <= last; i++) {
            double row = x[i] - origin[i];
            for (int d = 1; d < 4 && i + d < x.length; d++) {
                row += factor[4 * i + d] * (x[i + d] - origin[i + d]);
            }
            sum += z[i] * (row / Math.sqrt(factor[4 * i]));
        }
        return sum;
    }

    @Override
    public double logDeterminant() {
        double sum = 0;
        double product = 1;
        // One logarithm for many pivots.
        for (int at = 0; at < factor.length; at += 4) {
            product *= factor[at];
            if (product < 1e-100 || product > 1e100) {
                sum -= Math.log(product);
                product = 1;
            }
        }
        return sum - Math.log(product);
    }

    /** The largest diagonal element of A⁻¹, by Takahashi's recurrence. */
    public double largestVariance() {
        double largest = 0;
        // sRC is the element of the inverse in row i + R, column i + C.
        double s11 = 0;
        double s12 = 0;
        double s13 = 0;
        double s22 = 0;
        double s23 = 0;
        double s33 = 0;
        for (int at = factor.length - 4; at >= 0; at -= 4) {
            double l1 = factor[at + 1];
            double l2 = factor[at + 2];
            double l3 = factor[at + 3];
            double s01 = -(l1 * s11 + l2 * s12 + l3 * s13);
            double s02 = -(l1 * s12 + l2 * s22 + l3 * s23);
            double s03 = -(l1 * s13 + l2 * s23 + l3 * s33);
            s33 = s22;
            s23 = s12;
            s22 = s11;
            s13 = s02;
            s12 = s01;
            s11 = factor[at] - (l1 * s01 + l2 * s02 + l3 * s03);
            largest = Math.max(largest, s11);
        }
        return largest;
    }

    private double[] forward(double[] b) {
        double[] x = new double[b.length];
        double owed0 = 0;
        double owed1 = 0;
        double owed2 = 0;
        for (int i = 0; i < x.length; i++) {
            double value = b[i] - owed0;
            x[i] = value;
            owed0 = owed1 + factor[4 * i + 1] * value;
            owed1 = owed2 + factor[4 * i + 2] * value;
            owed2 = factor[4 * i + 3] * value;
        }
        return x;
    }

    private double[] backward(double[] x) {
        double next1 = 0;
        double next2 = 0;
        double next3 = 0;
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] -= factor[4 * i + 3] * next3 + factor[4 * i + 2] * next2 + factor[4 * i + 1] * next1;
            next3 = next2;
            next2 = next1;
            next1 = x[i];
        }
        return x;
    }
}
