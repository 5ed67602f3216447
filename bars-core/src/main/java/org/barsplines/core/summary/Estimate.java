package org.barsplines.core.summary;

import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Selection;

/**
 * A posterior mean with its equal-tailed credible interval.
 *
 * @param mean the mean
 * @param lower the interval's left end
 * @param upper the interval's right end
 */
public record Estimate(double mean, double lower, double upper) {
    /** Summarises draws, and reorders the array in doing so. Quantiles interpolate as R's do by default. */
    public static Estimate of(double[] draws, double level) {
        double tail = (1 - Checks.level(level)) / 2;
        return new Estimate(Moments.mean(draws), quantile(draws, tail), quantile(draws, 1 - tail));
    }

    static double quantile(double[] draws, double probability) {
        double position = probability * (draws.length - 1);
        int below = (int) position;
        double low = Selection.select(draws, below);
        if (position == below) {
            return low;
        }
        double high = Double.POSITIVE_INFINITY;
        for (int i = below + 1; i < draws.length; i++) {
            if (draws[i] < high) {
                high = draws[i];
            }
        }
        return high == low ? low : low + (position - below) * (high - low);
    }

    public Estimate times(double positiveFactor) {
        return new Estimate(mean * positiveFactor, lower * positiveFactor, upper * positiveFactor);
    }
}
