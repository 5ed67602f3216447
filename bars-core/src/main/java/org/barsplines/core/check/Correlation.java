package org.barsplines.core.check;

import java.util.Optional;
import org.barsplines.core.check.Evidence.Clause;

/**
 * Tests the correlation at lag 1, and that of several lags together by Ljung and Box's statistic: free knots take up
 * the slow part of correlated noise, and leave less at lag 1 but negative correlations after it.
 */
final class Correlation {
    private static final int MOST_LAGS = 10;
    private static final int SCORES_PER_LAG = 5;

    /** A correlation of 0.05 at lag 1 makes intervals 5% too narrow. */
    private static final double MATERIAL = 0.05;

    private Correlation() {}

    static Optional<Evidence> of(double[] scores) {
        int n = scores.length;
        double squares = products(scores, 0);
        if (n < ModelChecks.FEWEST_ROWS || !(squares > 0)) {
            return Optional.empty();
        }
        int lags = Math.max(2, Math.min(MOST_LAGS, n / SCORES_PER_LAG));
        double precision = n * (n + 2.0) / inflation(scores, squares / n, lags);
        double first = products(scores, 1) / squares;
        double portmanteau = 0;
        double total = 0;
        double largest = 0;
        int largestLag = 1;
        for (int lag = 1; lag <= lags; lag++) {
            double correlation = lag == 1 ? first : products(scores, lag) / squares;
            portmanteau += precision * correlation * correlation / (n - lag);
            total += correlation;
            if (Math.abs(correlation) > Math.abs(largest)) {
                largest = correlation;
                largestLag = lag;
            }
        }
        Clause allClear = Clause.of("residuals show no clear correlation (%.2f at lag 1)", first);
        Clause neighbours = Clause.of("neighbouring residuals are correlated (%.2f at lag 1)", first);
        Evidence atFirstLag = new Evidence(
                first,
                TailAreas.chiSquared(precision * first * first / (n - 1), 1),
                Math.abs(first) >= MATERIAL,
                neighbours,
                allClear);
        return Optional.of(atFirstLag.or(new Evidence(
                first,
                TailAreas.chiSquared(portmanteau, lags),
                Math.abs(largest) >= MATERIAL || Math.abs(total) >= 3 * MATERIAL,
                largestLag == 1
                        ? neighbours
                        : Clause.of(
                                "nearby residuals are correlated (%.2f at lag 1, %.2f at lag %d)",
                                first, largest, largestLag),
                allClear)));
    }

    private static double products(double[] scores, int lag) {
        double sum = 0;
        for (int i = lag; i < scores.length; i++) {
            sum += scores[i] * scores[i - lag];
        }
        return sum;
    }

    /**
     * How much a changing spread adds to the variance of a correlation, so that it is not taken for one. Only the later
     * lags measure it, since correlation itself inflates the early ones.
     */
    private static double inflation(double[] scores, double variance, int lags) {
        double sum = 0;
        double count = 0;
        for (int lag = lags / 2 + 1; lag <= lags; lag++) {
            for (int i = lag; i < scores.length; i++) {
                double product = scores[i] * scores[i - lag];
                sum += product * product;
            }
            count += scores.length - lag;
        }
        double ratio = sum / count / variance / variance;
        return ratio > 1 ? ratio : 1;
    }
}
