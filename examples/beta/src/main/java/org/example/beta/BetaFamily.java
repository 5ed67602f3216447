package org.example.beta;

import java.util.Optional;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.ResponseFamily;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.NullMarked;

/**
 * Proportions that are measured and not counted, such as the share of a plot that a plant covers. A row follows
 * Beta(φμ, φ(1 − μ)), where the mean μ has the predictor as its logit and φ is the precision.
 */
@NullMarked
public final class BetaFamily implements ResponseFamily {
    /** Keeps both shapes positive where a mean rounds to 0 or 1. */
    private static final double LEAST_SHAPE = 1e-100;

    @Override
    public String name() {
        return "beta";
    }

    @Override
    public String description() {
        return "Fit a mean to proportions between 0 and 1.";
    }

    @Override
    public Link link() {
        return Link.LOGIT;
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public Optional<String> fault(double y, double size) {
        return y > 0 && y < 1 ? Optional.empty() : Optional.of("strictly between 0 and 1");
    }

    @Override
    public Optional<Dispersion> dispersion(double[] y, double[] sizes) {
        return Optional.of(
                new Dispersion("precision", normal -> 30 * Math.exp(2 * normal), "ln precision ~ N(ln 30, 2^2)"));
    }

    @Override
    public Law law(double precision) {
        return new Proportions(precision);
    }

    private record Proportions(double precision) implements Law {
        private double shape(double eta) {
            return Math.max(LEAST_SHAPE, precision * Link.LOGIT.response(eta));
        }

        @Override
        public double logKernel(double y, double size, double eta, double[] derivatives) {
            double a = shape(eta);
            double b = shape(-eta);
            double slopeOfA = a * b / precision;
            derivatives[0] = slopeOfA * (Math.log(y / (1 - y)) - Gamma.digamma(a) + Gamma.digamma(b));
            // The expected curvature, since the observed one may be negative.
            derivatives[1] = slopeOfA * slopeOfA * (Gamma.trigamma(a) + Gamma.trigamma(b));
            return a * Math.log(y) + b * Math.log1p(-y) - Beta.logBeta(a, b);
        }

        @Override
        public double logConstant(double y, double size) {
            return -Math.log(y) - Math.log1p(-y);
        }

        @Override
        public double probability(double y, double size, double eta, double share) {
            return Beta.regularizedBeta(y, shape(eta), shape(-eta));
        }
    }
}
