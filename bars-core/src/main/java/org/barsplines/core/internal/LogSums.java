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
        double sum = 0;
        double product = 1;
        for (double factor : factors) {
            product *= factor;
            if (product > 1e100 || product < 1e-100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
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
