package org.barsplines.core.noise;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.noise.internal.AsymmetricLaplace;
import org.barsplines.core.noise.internal.StudentT;

/**
 * A law of errors that is Normal given a latent variable for each row: e/σ ~ N(shift, 1/precision). A model that can
 * weigh its rows can then use it. Several threads call an instance at once.
 */
public interface ScaleMixture {
    /** The log density of all these residuals at a scale, with the latent variables integrated out. */
    double logDensity(double[] residuals, double scale);

    /** Draws each row's precision and shift given its residual. The shifts may be left as they are, at zero. */
    void draw(double[] residuals, double scale, double[] precisions, double[] shifts, RandomGenerator random);

    /**
     * For a law that only stands in for the true one: the scale at which intervals are honest. It is then not sampled.
     */
    default OptionalDouble calibratedScale(double[] residuals) {
        return OptionalDouble.empty();
    }

    /** Student's t, whose precisions are Gamma(ν/2, rate ν/2). An infinite ν is the Normal. */
    static ScaleMixture studentT(double nu) {
        Checks.require(nu > 0, "nu must be positive, but is %s", nu);
        return new StudentT(nu);
    }

    /** The asymmetric Laplace law, under which a fit is the quantile of this probability. */
    static ScaleMixture quantile(double probability) {
        Checks.require(
                probability > 0 && probability < 1, "the quantile must lie between 0 and 1, but is %s", probability);
        return new AsymmetricLaplace(probability);
    }
}
