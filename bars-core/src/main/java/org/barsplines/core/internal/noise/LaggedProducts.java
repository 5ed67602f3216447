package org.barsplines.core.internal.noise;

import java.util.Arrays;
import org.barsplines.core.noise.Filter;

/**
 * The products of a series with itself at a few lags. From these, the sum of its squared innovations under a filter
 * with steady weights costs no pass over the rows.
 */
final class LaggedProducts {
    /** With fewer rows for each unsteady one, little would be saved. */
    private static final int ROWS_PER_UNSTEADY = 8;

    private final double[] series;
    private final double[] precisions;
    private final double[] roots;
    private final double rounding;

    /** Rows before this are taken singly. */
    private int first;

    /** Σ precision[i]·series[i − a]·series[i − b] for b ≤ a, over the other rows. */
    private double[][] products = {};

    /** Σ precision[i]·roots[i]² over the same. */
    private double roundingWeight;

    /** Keeps the arrays. The series has no ties, and the rest is as in {@link NormalNoise#squares}. */
    LaggedProducts(double[] series, double[] precisions, double[] roots, double rounding) {
        this.series = series;
        this.precisions = precisions;
        this.roots = roots;
        this.rounding = rounding;
    }

    static boolean suit(Filter filter) {
        return ROWS_PER_UNSTEADY * Math.max(filter.lags(), filter.steadyFrom()) < filter.size();
    }

    double sumOfSquares(Filter filter) {
        int lags = filter.lags();
        if (lags >= products.length || filter.steadyFrom() > first) {
            extend(lags, Math.max(lags, filter.steadyFrom()));
        }
        double own = filter.weight(0, first);
        double sum = rounding * own * own * roundingWeight;
        for (int a = 0; a <= lags; a++) {
            for (int b = 0; b <= a; b++) {
                sum += (a == b ? 1 : 2) * filter.weight(a, first) * filter.weight(b, first) * products[a][b];
            }
        }
        for (int i = 0; i < first; i++) {
            double innovation = 0;
            for (int lag = 0; lag <= Math.min(lags, i); lag++) {
                innovation += filter.weight(lag, i) * series[i - lag];
            }
            double root = roots[i] * filter.weight(0, i);
            sum += precisions[i] * (innovation * innovation + rounding * root * root);
        }
        return sum;
    }

    private void extend(int lags, int start) {
        if (start > first) {
            first = start;
            products = new double[0][];
        }
        int known = products.length;
        roundingWeight = known > 0 ? roundingWeight : product(roots, 0, 0);
        products = Arrays.copyOf(products, Math.max(known, lags + 1));
        for (int a = known; a < products.length; a++) {
            products[a] = new double[a + 1];
            for (int b = 0; b <= a; b++) {
                products[a][b] = product(series, a, b);
            }
        }
    }

    /** In two sums, since each addition to a single one would wait for the last. */
    private double product(double[] values, int a, int b) {
        double even = 0;
        double odd = 0;
        int i = first;
        for (; i + 1 < values.length; i += 2) {
            even += precisions[i] * values[i - a] * values[i - b];
            odd += precisions[i + 1] * values[i + 1 - a] * values[i + 1 - b];
        }
        return even + odd + (i < values.length ? precisions[i] * values[i - a] * values[i - b] : 0);
    }
}
