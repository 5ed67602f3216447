package org.barsplines.core.summary;

/**
 * A credible interval.
 *
 * @param lower its left end
 * @param upper its right end
 */
public record Interval(double lower, double upper) {
    public boolean contains(double value) {
        return value >= lower && value <= upper;
    }

    public double width() {
        return upper - lower;
    }
}
