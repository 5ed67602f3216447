package org.barsplines.core.check;

import org.barsplines.core.check.Evidence.Clause;

/**
 * Tests for one gross outlier, by the largest score against the others, and for many moderate ones, by Bonett and
 * Seier's kurtosis 13.29 ln(root mean square / mean absolute score), which is 3 for Normal scores.
 */
final class HeavyTails {
    /** About that of Student's t with 15 degrees of freedom. */
    private static final double MATERIAL_KURTOSIS = 3.25;

    /** An outlier matters if it has this share of the sum of squares, or is gross whatever the number of rows. */
    private static final double MATERIAL_SHARE = 0.01;

    private static final double GROSS = 8;

    private HeavyTails() {}

    static Evidence of(double[] scores) {
        int n = scores.length;
        int farthest = 0;
        double sizes = 0;
        for (int i = 0; i < n; i++) {
            sizes += Math.abs(scores[i]);
            farthest = Math.abs(scores[i]) > Math.abs(scores[farthest]) ? i : farthest;
        }
        double others = 0;
        for (int i = 0; i < n; i++) {
            others += i == farthest ? 0 : scores[i] * scores[i];
        }
        double square = scores[farthest] * scores[farthest];
        double distance = Math.sqrt(square / others * (n - 1));
        Clause allClear = Clause.of("no residual stands out (the largest is %.1f standard deviations)", distance);
        Evidence outlier = new Evidence(
                distance,
                Math.min(1, n * TailAreas.varianceRatio(square, 1, others, n - 1)),
                square >= MATERIAL_SHARE * others || distance >= GROSS,
                Clause.of("a residual lies far out (%.1f standard deviations)", distance),
                allClear);
        double kurtosis = 13.29 * Math.log(Math.sqrt((square + others) * n) / sizes);
        return outlier.or(new Evidence(
                distance,
                TailAreas.normal(unskewed(Math.sqrt(n + 2) * (kurtosis - 3) / 3.54, 2.2 / Math.sqrt(n))),
                kurtosis >= MATERIAL_KURTOSIS,
                Clause.of("the residuals have heavy tails (the largest is %.1f standard deviations)", distance),
                allClear));
    }

    /** Wilson and Hilferty's cube root, since the kurtosis of a few scores is skewed to the right. */
    private static double unskewed(double standardised, double skewness) {
        return 6 / skewness * (Math.cbrt(1 + skewness * standardised / 2) - 1) + skewness / 6;
    }
}
