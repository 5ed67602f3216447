package org.barsplines.normal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.barsplines.core.summary.Sample;

/**
 * Heavy tails are for outliers. Under a skewed law, or one with many values at a bound, they would discard the upper
 * values, and the curve would not be the mean. Where the data choose their noise, they are then not among the choices.
 */
final class OneSided {
    static final String NOTE = "y leans to one side, so its far values are no outliers, and count towards the mean";

    /** So many of the furthest residuals on each side may be outliers, and count only as far as the others reach. */
    private static final double GROSS_SHARE = 0.05;

    /** The mean must also move by so many standard deviations of the noise. */
    private static final double MATERIAL = 0.08;

    private OneSided() {}

    /** Whether half of the values lie at their lower or upper bound. */
    static boolean isHeaped(double[] y) {
        DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
        return DoubleStream.of(range.getMin(), range.getMax())
                .anyMatch(bound ->
                        2 * Arrays.stream(y).filter(value -> value == bound).count() >= y.length);
    }

    /** Whether the mean of the residuals about a robust fit, but for a few gross ones, is more than its error from 0. */
    static boolean leans(double[] residuals) {
        Sample sample = Sample.of(residuals);
        double low = sample.quantile(GROSS_SHARE);
        double high = sample.quantile(1 - GROSS_SHARE);
        Sample clipped = sample.map(residual -> Math.max(low, Math.min(high, residual)));
        return Math.abs(clipped.mean())
                > clipped.standardDeviation() * Math.max(MATERIAL, 1 / Math.sqrt(residuals.length));
    }
}
