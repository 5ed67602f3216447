package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/** The factor of a band with three off-diagonals, as cubic B-splines give, with its loops unrolled. */
final class CubicCholesky extends BandedCholesky {
    private CubicCholesky(double[] factor) {
        super(factor, BandMatrix.CUBIC);
    }

    static @Nullable BandedCholesky of(double[] band) {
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
        return new CubicCholesky(factor);
    }

    /** By Takahashi's recurrence. */
    @Override
    public double[] variances() {
        double[] variances = new double[factor.length / 4];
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
            variances[at / 4] = s11;
        }
        return variances;
    }

    @Override
    double[] forward(double[] b) {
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

    @Override
    double[] backward(double[] x) {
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
