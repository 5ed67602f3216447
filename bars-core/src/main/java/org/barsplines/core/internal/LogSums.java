package org.barsplines.core.internal;

/** Sums of numbers that are held as logarithms. */
public final class LogSums {
    private LogSums() {}

    /** Summed here, because loading the library's special functions would take a tenth of a small run. */
    public static double logFactorial(int n) {
        double sum = 0;
        double product = 1;
        for (int factor = 2; factor <= n; factor++) {
            product *= factor;
            if (product > 1e290) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    /** The logarithm of a product of positive numbers, for far less than a logarithm of each. */
    public static double logProduct(double[] factors) {
        return logProduct(0, 1, factors);
    }

    /** The same where each factor is offset + slope·value. */
    public static double logProduct(double offset, double slope, double[] values) {
        double sum = 0;
        double product = 1;
        for (int i = 0; i < values.length; ) {
            // Four at a time, so that a multiplication need not wait for the one before.
            double four = i + 4 > values.length
                    ? 0
                    : ((offset + slope * values[i]) * (offset + slope * values[i + 1]))
                            * ((offset + slope * values[i + 2]) * (offset + slope * values[i + 3]));
            if (isModerate(four)) {
                product *= four;
                i += 4;
            } else {
                product *= offset + slope * values[i++];
            }
            if (!isModerate(product)) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    private static boolean isModerate(double value) {
        return value > 1e-100 && value < 1e100;
    }

    public static double logSumExp(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }
}
