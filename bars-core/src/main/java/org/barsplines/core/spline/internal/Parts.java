package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandMatrix;

/**
 * Adds up the knot intervals' parts of a system of equations. A part is the upper triangle of a 4 × 4 block, row by
 * row, and then four elements of each right-hand side. The first two intervals start at the same basis function, and
 * each later one at the next. What earlier intervals owe to the coming rows stays in registers.
 */
public final class Parts {
    /** The number of elements in the triangle. */
    static final int TRIANGLE = 10;

    private Parts() {}

    /** The matrix, as the values of a {@link BandMatrix}. */
    public static double[] gram(double[][] parts) {
        double[] band = new double[4 * (parts.length + 1)];
        double a00 = parts[0][0];
        double a01 = parts[0][1];
        double a02 = parts[0][2];
        double a11 = parts[0][4];
        double a12 = parts[0][5];
        double a22 = parts[0][7];
        int at = 0;
        for (int j = 1; j < parts.length; j++, at += 4) {
            double[] part = parts[j];
            band[at] = a00 + part[0];
            band[at + 1] = a01 + part[1];
            band[at + 2] = a02 + part[2];
            band[at + 3] = part[3];
            a00 = a11 + part[4];
            a01 = a12 + part[5];
            a02 = part[6];
            a11 = a22 + part[7];
            a12 = part[8];
            a22 = part[9];
        }
        band[at] = a00;
        band[at + 1] = a01;
        band[at + 4] = a11;
        return band;
    }

    /** One right-hand side. */
    public static double[] projection(double[][] parts, int response) {
        double[] sum = new double[parts.length + 1];
        int at = TRIANGLE + 4 * response;
        double b0 = parts[0][at];
        double b1 = parts[0][at + 1];
        double b2 = parts[0][at + 2];
        for (int j = 1; j < parts.length; j++) {
            double[] part = parts[j];
            sum[j - 1] = b0 + part[at];
            b0 = b1 + part[at + 1];
            b1 = b2 + part[at + 2];
            b2 = part[at + 3];
        }
        sum[parts.length - 1] = b0;
        sum[parts.length] = b1;
        return sum;
    }
}
