package org.barsplines.core.internal;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The factor A = L D L′ of a {@link BandMatrix}, so that U = √D·L′. */
public sealed class BandedCholesky implements Cholesky permits CubicCholesky {
    static final double SMALLEST_RELATIVE_PIVOT = 1e-13;

    /** Holds 1 / D[i] in place of A[i][i], and L[i + d][i] in place of A[i][i + d]. */
    final double[] factor;

    private final int width;

    BandedCholesky(double[] factor, int width) {
        this.factor = factor;
        this.width = width;
    }

    /** Returns null if the band is singular to working precision. */
    static @Nullable BandedCholesky of(double[] band, int width) {
        double[] factor = band.clone();
        int order = band.length / width;
        for (int i = 0, at = 0; i < order; i++, at += width) {
            if (!(factor[at] > SMALLEST_RELATIVE_PIVOT * Math.abs(band[at]))) {
                return null;
            }
            factor[at] = 1 / factor[at];
            int reach = Math.min(width, order - i);
            for (int d = 1; d < reach; d++) {
                double multiple = factor[at + d] * factor[at];
                int row = at + width * d - d;
                // Most of a dense band is often zero, as on a circle.
                for (int e = d; e < reach && multiple != 0; e++) {
                    factor[row + e] -= multiple * factor[at + e];
                }
                factor[at + d] = multiple;
            }
        }
        return new BandedCholesky(factor, width);
    }

    private int order() {
        return factor.length / width;
    }

    @Override
    public final double[] solve(double[] b) {
        double[] x = forward(b);
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor[width * i];
        }
        return backward(x);
    }

    @Override
    public final double inverseForm(double[] b) {
        double[] x = forward(b);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * x[i] * factor[width * i];
        }
        return sum;
    }

    @Override
    public final double[] correlate(double[] z) {
        double[] x = new double[z.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = z[i] * spread(i);
        }
        return backward(x);
    }

    @Override
    public final double[] whiten(double[] x) {
        double[] z = new double[x.length];
        for (int i = 0; i < z.length; i++) {
            z[i] = (x[i] - mean(i, x)) / spread(i);
        }
        return z;
    }

    /** The mean of an element of a vector of covariance A⁻¹, given the later ones. */
    public final double mean(int index, double[] x) {
        double sum = 0;
        for (int d = 1; d < width && index + d < x.length; d++) {
            sum -= factor[width * index + d] * x[index + d];
        }
        return sum;
    }

    /** Its standard deviation, given them. */
    public final double spread(int index) {
        return Math.sqrt(factor[width * index]);
    }

    @Override
    public final double logDeterminant() {
        double sum = 0;
        double product = 1;
        // One logarithm for many pivots.
        for (int at = 0; at < factor.length; at += width) {
            product *= factor[at];
            if (product < 1e-100 || product > 1e100) {
                sum -= Math.log(product);
                product = 1;
            }
        }
        return sum - Math.log(product);
    }

    @Override
    public final double largestVariance() {
        return Vectors.largest(variances());
    }

    @Override
    public final BandedCholesky triangular() {
        return this;
    }

    /** The diagonal of A⁻¹. */
    public double[] variances() {
        return IntStream.range(0, order())
                .mapToDouble(i -> inverseForm(Vectors.unit(order(), i)))
                .toArray();
    }

    /** Adds A⁻¹ to a dense matrix, by Takahashi's recurrence. */
    public final void addInverseTo(BandMatrix sum) {
        int order = order();
        double[] inverse = new double[order * order];
        for (int i = order - 1; i >= 0; i--) {
            int reach = Math.min(width, order - i);
            for (int j = order - 1; j >= i; j--) {
                double element = i == j ? factor[width * i] : 0;
                for (int d = 1; d < reach; d++) {
                    element -= factor[width * i + d] * inverse[order * j + i + d];
                }
                inverse[order * i + j] = element;
                inverse[order * j + i] = element;
                sum.add(i, j, element);
            }
        }
    }

    /** Returns L⁻¹b. */
    double[] forward(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            int reach = x[i] == 0 ? 0 : Math.min(width, x.length - i);
            for (int d = 1; d < reach; d++) {
                x[i + d] -= factor[width * i + d] * x[i];
            }
        }
        return x;
    }

    /** Solves with L′, in place. */
    double[] backward(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] += mean(i, x);
        }
        return x;
    }
}
