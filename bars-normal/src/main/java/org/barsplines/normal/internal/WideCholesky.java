package org.barsplines.normal.internal;

import java.util.Arrays;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.LogSums;
import org.jspecify.annotations.Nullable;

/** As {@link BandedCholesky}, for a band of any width: it holds A[i][i + d] at index width·i + d. */
final class WideCholesky implements Cholesky {
    private final int width;

    /** Holds 1 / D[i] in place of A[i][i], and L[i + d][i] in place of A[i][i + d]. */
    private final double[] factor;

    private WideCholesky(double[] factor, int width) {
        this.factor = factor;
        this.width = width;
    }

    /** Takes over the band. Returns null if it is singular to working precision. */
    static @Nullable WideCholesky of(double[] band, int width) {
        int order = band.length / width;
        double[] diagonal = new double[order];
        for (int i = 0; i < order; i++) {
            diagonal[i] = band[width * i];
        }
        for (int i = 0; i < order; i++) {
            int at = width * i;
            if (!(band[at] > BandedCholesky.SMALLEST_RELATIVE_PIVOT * Math.abs(diagonal[i]))) {
                return null;
            }
            band[at] = 1 / band[at];
            int reach = Math.min(width, order - i);
            for (int d = 1; d < reach; d++) {
                double multiple = band[at + d] * band[at];
                int row = at + width * d - d;
                for (int e = d; e < reach; e++) {
                    band[row + e] -= multiple * band[at + e];
                }
                band[at + d] = multiple;
            }
        }
        return new WideCholesky(band, width);
    }

    @Override
    public double[] solve(double[] b) {
        double[] x = forward(b);
        Arrays.setAll(x, i -> x[i] * factor[width * i]);
        return backward(x);
    }

    @Override
    public double[] inverseForms(double[] b, double[] c) {
        double[] x = forward(b);
        double[] y = forward(c);
        double[] forms = new double[3];
        for (int i = 0; i < x.length; i++) {
            double inverse = factor[width * i];
            forms[0] += x[i] * x[i] * inverse;
            forms[1] += x[i] * y[i] * inverse;
            forms[2] += y[i] * y[i] * inverse;
        }
        return forms;
    }

    @Override
    public double[] correlate(double[] z) {
        double[] x = new double[z.length];
        Arrays.setAll(x, i -> z[i] * Math.sqrt(factor[width * i]));
        return backward(x);
    }

    @Override
    public double logDeterminant() {
        double[] inverses = new double[factor.length / width];
        for (int i = 0; i < inverses.length; i++) {
            inverses[i] = factor[width * i];
        }
        return -LogSums.logProduct(inverses);
    }

    private double[] forward(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            int reach = Math.min(width, x.length - i);
            for (int d = 1; d < reach; d++) {
                x[i + d] -= factor[width * i + d] * x[i];
            }
        }
        return x;
    }

    private double[] backward(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            int reach = Math.min(width, x.length - i);
            for (int d = 1; d < reach; d++) {
                x[i] -= factor[width * i + d] * x[i + d];
            }
        }
        return x;
    }
}
