package org.barsplines.gamma;

import java.util.Optional;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.ResponseFamily;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * Positive values whose mean has the predictor as its logarithm, and whose standard deviation is a fixed multiple of
 * their mean. That coefficient of variation, cv, is the dispersion, and the shape is 1/cv².
 *
 * <pre>{@code
 * FamilyBars.builder(new GammaFamily()).build().fit(Responses.of(day, pollen))
 * }</pre>
 */
public final class GammaFamily implements ResponseFamily {
    /** Beyond this shape the cube root is Normal to many digits, and the incomplete Gamma function is slow. */
    private static final double NEARLY_NORMAL = 1000;

    /** For the service loader too. */
    public GammaFamily() {}

    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public String description() {
        return "Fit a mean to positive, skewed values.";
    }

    @Override
    public Link link() {
        return Link.LOG;
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }

    @Override
    public Optional<String> fault(double y, double size) {
        return y > 0
                ? Optional.empty()
                : Optional.of("positive (poisson takes counts with zeros, and normal any value)");
    }

    @Override
    public Optional<Dispersion> dispersion(double[] y, double[] sizes) {
        return Optional.of(new Dispersion("cv", normal -> 0.3 * Math.exp(1.5 * normal), "ln cv ~ N(ln 0.3, 1.5^2)"));
    }

    @Override
    public Law law(double cv) {
        double shape = 1 / (cv * cv);
        return new Values(shape, shape * Math.log(shape) - shape - Gamma.logGamma(shape));
    }

    /** The kernel is measured from its maximum, where the mean is y, which has this height but for ln y. */
    private record Values(double shape, double logHeight) implements Law {
        @Override
        public double logKernel(double y, double size, double eta, double[] derivatives) {
            double logRatio = Math.log(y) - eta;
            double ratio = Math.exp(logRatio);
            derivatives[0] = shape * (ratio - 1);
            derivatives[1] = shape * ratio;
            return shape * (logRatio - ratio + 1);
        }

        @Override
        public double logConstant(double y, double size) {
            return logHeight - Math.log(y);
        }

        @Override
        public double probability(double y, double size, double eta, double share) {
            double ratio = y * Math.exp(-eta);
            if (shape > NEARLY_NORMAL) {
                return Erf.erfc(-(Math.cbrt(ratio) - 1 + 1 / (9 * shape)) * Math.sqrt(4.5 * shape)) / 2;
            }
            // The library's continued fraction overflows far beyond the point where the probability is 1.
            return shape * ratio > 10 * NEARLY_NORMAL ? 1 : Gamma.regularizedGammaP(shape, shape * ratio);
        }
    }
}
