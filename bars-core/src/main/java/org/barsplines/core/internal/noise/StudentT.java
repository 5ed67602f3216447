package org.barsplines.core.internal.noise;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.hipparchus.special.Gamma;

/** Student's t as a mixture of Normals whose precisions are Gamma(ν/2, rate ν/2). An infinite ν is the Normal. */
public final class StudentT {
    private StudentT() {}

    /** The log density at 0, for a scale of 1. */
    public static double logNormaliser(double nu) {
        return Double.isInfinite(nu)
                ? -Math.log(2 * Math.PI) / 2
                : Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(nu * Math.PI) / 2;
    }

    /** The log density of values with these squares, given the square of the scale. */
    public static double logDensity(double nu, double[] squares, double variance) {
        double atZero = squares.length * (logNormaliser(nu) - Math.log(variance) / 2);
        double sum = 0;
        if (Double.isInfinite(nu)) {
            for (double square : squares) {
                sum += square;
            }
            return atZero - sum / variance / 2;
        }
        double inverse = 1 / (nu * variance);
        double product = 1;
        // One logarithm for many rows.
        for (double square : squares) {
            product *= 1 + square * inverse;
            if (product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return atZero - (nu + 1) / 2 * (sum + Math.log(product));
    }

    /** Draws the precision of each value, given their squares and that of the scale. */
    public static void drawPrecisions(
            double nu, double[] squares, double variance, double[] precisions, RandomGenerator random) {
        DoubleSupplier gammas = Variates.gammas((nu + 1) / 2, random);
        double inverse = 1 / variance;
        for (int i = 0; i < squares.length; i++) {
            precisions[i] = 2 * gammas.getAsDouble() / (nu + squares[i] * inverse);
        }
    }
}
