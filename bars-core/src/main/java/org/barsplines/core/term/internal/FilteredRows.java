package org.barsplines.core.term.internal;

import org.barsplines.core.noise.Filter;

/**
 * The rows of a filtered series, one for each distinct x. Row i sees a curve f as Σ weight(lag, i)·f(x[i − lag]), and
 * so the powers s⁰ to s³ about a centre as a vector v. The sums of some rows are the form Σ precision·vv′, and then
 * Σ response·v for each response.
 */
final class FilteredRows {
    static final int FORM = 16;

    final double[] x;
    final double[] precisions;

    /** With the precisions multiplied in. */
    final double[][] responses;

    final int lags;

    /** All rows from this one see a curve alike, as on an even grid. It is the last row if they are not known to. */
    private final int steadyFrom;

    /** For each lag, a weight for each row up to that one. */
    private final double[][] weights;

    /** Keeps the arrays. */
    FilteredRows(Points points, Filter filter, double[] precisions, double[][] responses) {
        this.precisions = precisions;
        this.responses = responses;
        x = points.x;
        lags = filter.lags();
        steadyFrom = Math.min(x.length - 1, points.regular ? Math.max(lags, filter.steadyFrom()) : x.length);
        weights = new double[lags + 1][steadyFrom + 1];
        for (int lag = 0; lag <= lags; lag++) {
            for (int tie = lag; tie <= steadyFrom; tie++) {
                weights[lag][tie] = filter.weight(lag, tie) * points.tieRoots[tie - lag];
            }
        }
    }

    double weight(int lag, int row) {
        return weights[lag][Math.min(row, steadyFrom)];
    }

    /** The number of sums. */
    int width() {
        return FORM + 4 * responses.length;
    }

    /** Adds the sums of some rows to an array, from index {@code at}. */
    void add(int from, int to, double centre, double[] sums, int at) {
        // The form is symmetric, and its ten sums stay in registers.
        double f00 = 0;
        double f01 = 0;
        double f02 = 0;
        double f03 = 0;
        double f11 = 0;
        double f12 = 0;
        double f13 = 0;
        double f22 = 0;
        double f23 = 0;
        double f33 = 0;
        for (int i = from; i < to; i++) {
            double v0 = 0;
            double v1 = 0;
            double v2 = 0;
            double v3 = 0;
            for (int lag = 0; lag <= lags && lag <= i; lag++) {
                double s = x[i - lag] - centre;
                double weight = weight(lag, i);
                double term = weight * s;
                v0 += weight;
                v1 += term;
                v2 += term * s;
                v3 += term * s * s;
            }
            double precision = precisions[i];
            f00 += precision * v0 * v0;
            f01 += precision * v0 * v1;
            f02 += precision * v0 * v2;
            f03 += precision * v0 * v3;
            f11 += precision * v1 * v1;
            f12 += precision * v1 * v2;
            f13 += precision * v1 * v3;
            f22 += precision * v2 * v2;
            f23 += precision * v2 * v3;
            f33 += precision * v3 * v3;
            for (int r = 0; r < responses.length; r++) {
                addMultiple(responses[r][i], v0, v1, v2, v3, sums, at + FORM + 4 * r);
            }
        }
        addMultiple(1, f00, f01, f02, f03, sums, at);
        addMultiple(1, f01, f11, f12, f13, sums, at + 4);
        addMultiple(1, f02, f12, f22, f23, sums, at + 8);
        addMultiple(1, f03, f13, f23, f33, sums, at + 12);
    }

    private static void addMultiple(
            double multiple, double v0, double v1, double v2, double v3, double[] sums, int at) {
        sums[at] += multiple * v0;
        sums[at + 1] += multiple * v1;
        sums[at + 2] += multiple * v2;
        sums[at + 3] += multiple * v3;
    }

    /**
     * Turns the sums of powers s^p into those of (s + d)^p, by the binomial theorem: along the rows, and then down the
     * form.
     */
    static void shift(double[] sums, double d) {
        for (int row = 0; row < sums.length; row += 4) {
            shift(sums, row, 1, d);
        }
        for (int column = 0; column < 4; column++) {
            shift(sums, column, 4, d);
        }
    }

    private static void shift(double[] sums, int at, int stride, double d) {
        double dm0 = d * sums[at];
        double m1 = sums[at + stride];
        double m2 = sums[at + 2 * stride];
        sums[at + stride] += dm0;
        sums[at + 2 * stride] += d * (2 * m1 + dm0);
        sums[at + 3 * stride] += d * (3 * m2 + d * (3 * m1 + dm0));
    }
}
