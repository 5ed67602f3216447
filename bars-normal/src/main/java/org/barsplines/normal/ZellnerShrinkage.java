package org.barsplines.normal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;
import org.hipparchus.special.Beta;
import org.jspecify.annotations.Nullable;

/**
 * Zellner's priors and BIC where the noise is not plain, so that {@link Marginal} does not hold. They leave the
 * straight line and the covariates free. BIC is the charge of g = n without its shrinkage.
 *
 * @param prior which of them
 * @param freedom the number of points, less those that the line and the covariates take
 * @param logG ln g, which only {@link CoefficientPrior#MIXTURE_G} samples
 */
record ZellnerShrinkage(CoefficientPrior prior, int freedom, double logG) implements Shrinkage {
    @Override
    public @Nullable LinePrior addTo(Knots knots, double[] gram, double[] band) {
        return LinePrior.zellner(knots, gram, band, logG, prior == CoefficientPrior.BIC ? 0 : Math.exp(-logG));
    }

    @Override
    public double logDensity(Knots knots) {
        double b = (freedom - knots.size()) / 2.0 - 0.25;
        return isFixed()
                ? 0
                : -b * Math.log1p(Math.exp(-logG)) - Math.log1p(Math.exp(logG)) / 4 - Beta.logBeta(0.25, b);
    }

    private boolean isFixed() {
        return prior != CoefficientPrior.MIXTURE_G;
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = Shrinkage.step(logG, random);
        return isFixed() || Double.isNaN(next) ? null : new ZellnerShrinkage(prior, freedom, next);
    }

    @Override
    public List<Shrinkage> at(double other, Knots knots) {
        return isFixed() ? List.of() : List.of(new ZellnerShrinkage(prior, freedom, other));
    }
}
