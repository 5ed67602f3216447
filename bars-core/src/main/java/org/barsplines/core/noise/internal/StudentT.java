package org.barsplines.core.noise.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.ScaleMixture;
import org.hipparchus.special.Gamma;

/** Student's t as a mixture of Normals whose precisions are Gamma(ν/2, rate ν/2). An infinite ν is the Normal. */
public record StudentT(double nu) implements ScaleMixture {
    @Override
    public double logDensity(double[] residuals, double scale) {
        double[] squares = new double[residuals.length];
        Arrays.setAll(squares, i -> residuals[i] * residuals[i]);
        return logDensity(nu, squares, scale * scale);
    }

    @Override
    public void draw(double[] residuals, double scale, double[] precisions, double[] shifts, RandomGenerator random) {
        if (Double.isInfinite(nu)) {
            Arrays.fill(precisions, 1);
            return;
        }
        for (int i = 0; i < residuals.length; i++) {
            precisions[i] = residuals[i] * residuals[i];
        }
        drawPrecisions(nu, precisions, scale * scale, precisions, random);
    }

    /** The log density at 0, for a scale of 1. */
    public static double logNormaliser(double nu) {
        return Double.isInfinite(nu)
                ? -Math.log(2 * Math.PI) / 2
                : Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(nu * Math.PI) / 2;
    }

    /** The log density of values with these squares, given the square of the scale. */
    public static double logDensity(double nu, double[] squares, double variance) {
        double atZero = squares.length * (logNormaliser(nu) - Math.log(variance) / 2);
        if (Double.isFinite(nu)) {
            return atZero - (nu + 1) / 2 * LogSums.logProduct(1, 1 / (nu * variance), squares);
        }
        double sum = 0;
        for (double square : squares) {
            sum += square;
        }
        return atZero - sum / variance / 2;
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
