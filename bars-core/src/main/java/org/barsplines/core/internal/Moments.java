package org.barsplines.core.internal;

/** Means and variances that keep their digits when the values share a large offset. */
public final class Moments {
    private static final int BLOCK = 1024;

    private Moments() {}

    public static double mean(double[] values) {
        double origin = Double.isFinite(values[0]) ? values[0] : 0;
        double sum = 0;
        for (double value : values) {
            sum += value - origin;
        }
        return origin + sum / values.length;
    }

    /** The variance with divisor n − 1. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }

    /** A dot product by blocks, whose rounding hardly grows with the length. */
    public static double blockedDot(double[] first, double[] second) {
        double sum = 0;
        for (int from = 0; from < first.length; from += BLOCK) {
            double block = 0;
            for (int i = from; i < Math.min(first.length, from + BLOCK); i++) {
                block += first[i] * second[i];
            }
            sum += block;
        }
        return sum;
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
