package org.barsplines.core.glm;

import org.barsplines.core.noise.internal.StudentScores;

/**
 * The distribution of one row's y, at one value of its family's dispersion. Every method takes the row's size, such as
 * its trials or its exposure, and its predictor η. The mean of y is the size times the link's response to η. Several
 * threads call an instance at once.
 */
public interface Law {
    /**
     * The part of ln p(y) that depends on η. The prior may have added fractions to y and to the size.
     *
     * @param derivatives receives its first derivative in η, and then minus its second. Where that may be negative,
     *     give its expectation.
     */
    double logKernel(double y, double size, double eta, double[] derivatives);

    /** The rest of ln p(y). */
    double logConstant(double y, double size);

    /** The probability of a lower value than y, plus a share of that of y itself. */
    double probability(double y, double size, double eta, double share);

    /** The standard Normal value that has that probability below it. */
    default double score(double y, double size, double eta, double share) {
        return StudentScores.normalScore(probability(y, size, eta, share));
    }

    /** The sum of the kernels of many rows, which a law may know how to take faster. It keeps the arrays. */
    default Family of(double[] y, double[] sizes) {
        return (from, to, eta, gradient, curvature) -> {
            double[] derivatives = new double[2];
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += logKernel(y[i], sizes[i], eta[i], derivatives);
                gradient[i] = derivatives[0];
                curvature[i] = derivatives[1];
            }
            return sum;
        };
    }
}
