package org.barsplines.core.noise.internal;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.summary.Sample;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The law with density p(1 − p)·exp(−e·(p − [e is negative])). It is θw + √(ψw)·z for exponential w and Normal z, with
 * θ = (1 − 2p)/(p(1 − p)) and ψ = 2/(p(1 − p)) (Kozumi and Kobayashi 2011).
 */
public record AsymmetricLaplace(double probability) implements ScaleMixture {
    /** A residual of exactly zero would have an infinite precision. */
    private static final double LEAST_RESIDUAL = 1e-8;

    @Override
    public double logDensity(double[] residuals, double scale) {
        double loss = 0;
        for (double residual : residuals) {
            loss += residual * (residual < 0 ? probability - 1 : probability);
        }
        return residuals.length * Math.log(spread() / scale) - loss / scale;
    }

    private double spread() {
        return probability * (1 - probability);
    }

    /** 1/w is inverse Gaussian, and is drawn as by Michael, Schucany and Haas (1976). */
    @Override
    public void draw(double[] residuals, double scale, double[] precisions, double[] shifts, RandomGenerator random) {
        double shape = 1 / (2 * spread());
        double[] normals = Variates.normals(residuals.length, random);
        for (int i = 0; i < residuals.length; i++) {
            double centre = spread() * Math.max(LEAST_RESIDUAL, Math.abs(residuals[i]) / scale);
            double half = normals[i] * normals[i] / (2 * shape);
            double larger = centre + half + Math.sqrt(half * (half + 2 * centre));
            double w = random.nextDouble() * (larger + centre) <= larger ? larger : centre * centre / larger;
            precisions[i] = spread() / (2 * w);
            shifts[i] = (1 - 2 * probability) / spread() * w;
        }
    }

    /**
     * The posterior's variance is that of the estimate when σ = p(1 − p)/f, for the errors' density f at the quantile.
     * That comes from the gap between two neighbouring quantiles, with Hall and Sheather's bandwidth.
     */
    @Override
    public OptionalDouble calibratedScale(double[] residuals) {
        NormalDistribution normal = new NormalDistribution();
        double z = normal.inverseCumulativeProbability(probability);
        double reach = Math.cbrt(1.5 * Math.pow(1.96 * normal.density(z), 2) / (2 * z * z + 1) / residuals.length);
        double below = Math.max(0, probability - reach);
        double above = Math.min(1, probability + reach);
        Sample sample = Sample.of(residuals);
        return OptionalDouble.of(spread() * (sample.quantile(above) - sample.quantile(below)) / (above - below));
    }
}
