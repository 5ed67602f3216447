package org.barsplines.normal.internal;

import org.barsplines.core.noise.Filter;

/**
 * The products of a series with itself up to two rows back. From these, the sum of its squared innovations under a
 * filter with steady weights costs no pass over the rows.
 */
final class LaggedProducts {
    /** The rows before this one are taken singly. */
    private static final int LAGS = 2;

    /** With fewer rows, little would be saved. */
    private static final int FEWEST_ROWS = 17;

    private final double[] series;
    private final double[] precisions;
    private final double[] roots;
    private final double rounding;

    /** Σ precision[i]·series[i − a]·series[i − b] for b ≤ a, over the other rows, with the rounding at a = 0. */
    private final double[][] products;

    /** Keeps the arrays. The series has no ties, and the rest is as in {@link NormalNoise#squares}. */
    LaggedProducts(double[] series, double[] precisions, double[] roots, double rounding) {
        this.series = series;
        this.precisions = precisions;
        this.roots = roots;
        this.rounding = rounding;
        double p00 = 0;
        double p10 = 0;
        double p11 = 0;
        double p20 = 0;
        double p21 = 0;
        double p22 = 0;
        for (int i = LAGS; i < series.length; i++) {
            double previous = precisions[i] * series[i - 1];
            double earlier = precisions[i] * series[i - 2];
            p00 += precisions[i] * (series[i] * series[i] + rounding * roots[i] * roots[i]);
            p10 += previous * series[i];
            p11 += previous * series[i - 1];
            p20 += earlier * series[i];
            p21 += earlier * series[i - 1];
            p22 += earlier * series[i - 2];
        }
        products = new double[][] {{p00}, {p10, p11}, {p20, p21, p22}};
    }

    static boolean suit(Filter filter) {
        return filter.lags() <= LAGS && filter.steadyFrom() <= LAGS && filter.size() >= FEWEST_ROWS;
    }

    double sumOfSquares(Filter filter) {
        int lags = filter.lags();
        double sum = 0;
        for (int a = 0; a <= lags; a++) {
            for (int b = 0; b <= a; b++) {
                sum += (a == b ? 1 : 2) * filter.weight(a, LAGS) * filter.weight(b, LAGS) * products[a][b];
            }
        }
        for (int i = 0; i < LAGS; i++) {
            double innovation = 0;
            for (int lag = 0; lag <= Math.min(lags, i); lag++) {
                innovation += filter.weight(lag, i) * series[i - lag];
            }
            double root = roots[i] * filter.weight(0, i);
            sum += precisions[i] * (innovation * innovation + rounding * root * root);
        }
        return sum;
    }
}
