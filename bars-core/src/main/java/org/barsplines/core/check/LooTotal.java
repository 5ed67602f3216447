package org.barsplines.core.check;

import java.util.Arrays;

/** The sum of the rows' leave-one-out log densities, and its standard error. */
record LooTotal(double sum, double standardError) {
    private static final int ROWS_AT_ONCE = 50_000;

    static LooTotal ofAll(double[] values) {
        return new LooTotal(sum(values), Math.sqrt(values.length * variance(values)));
    }

    /**
     * From a subsample. One draw's log densities, which are cheap for all rows, are close to the wanted ones, so only
     * their difference is scaled up; the error of doing so is added to the standard error.
     */
    static LooTotal ofSubsample(Predictions predictions, int[] rows, double[] values) {
        int n = predictions.size();
        double[] gaps = values.clone();
        double[] sampled = new double[rows.length];
        double shift = sum(values) / values.length;
        double sum = 0;
        double squares = 0;
        int next = 0;
        for (int from = 0; from < n; from += ROWS_AT_ONCE) {
            int[] some = new int[Math.min(ROWS_AT_ONCE, n - from)];
            for (int i = 0; i < some.length; i++) {
                some[i] = from + i;
            }
            double[] logDensities = new double[some.length];
            predictions.conditionals(predictions.draws() / 2, some, logDensities, new double[some.length]);
            for (double logDensity : logDensities) {
                sum += logDensity - shift;
                squares += (logDensity - shift) * (logDensity - shift);
            }
            for (; next < rows.length && rows[next] < from + some.length; next++) {
                sampled[next] = logDensities[rows[next] - from];
                gaps[next] -= sampled[next];
            }
        }
        double betweenRows = (squares - sum * sum / n) / (n - 1) + variance(values) - variance(sampled);
        double ofSampling = variance(gaps) * (n - rows.length) / rows.length;
        return new LooTotal(
                sum + n * (shift + sum(gaps) / rows.length), Math.sqrt(n * (Math.max(0, betweenRows) + ofSampling)));
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static double variance(double[] values) {
        double mean = sum(values) / values.length;
        double squares = 0;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return squares / (values.length - 1);
    }
}
