package org.barsplines.normal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Shrinkage;
import org.hipparchus.special.Beta;
import org.jspecify.annotations.Nullable;

/**
 * Zellner's priors and BIC where the noise is not plain, so that {@link Marginals} do not hold. The precision is
 * B′WB/g, with the level and the slope set free. BIC is the charge of g = n without its shrinkage.
 *
 * @param prior which of them
 * @param points the rows under the user's weights alone
 * @param freedom their number, less those that the line and the covariates take
 * @param logG ln g, which only {@link CoefficientPrior#MIXTURE_G} samples
 */
record Zellner(CoefficientPrior prior, MomentTree points, int freedom, double logG) implements Shrinkage {
    private static final double MOST_LOG_G = 100;

    @Override
    public @Nullable Penalty penalty(Knots knots) {
        BandMatrix gram = new NormalEquations(points, Basis.NATURAL, knots, null).gram();
        Cholesky factor = gram.factor();
        if (factor == null) {
            return null;
        }
        double[] level = gram.times(SplineBasis.line(knots, 1, 0));
        double total = Arrays.stream(level).sum();
        // About this middle, the slope and the level are independent.
        double[] line = SplineBasis.line(knots, -Moments.dot(level, SplineBasis.line(knots, 0, 1)) / total, 1);
        double[] slope = gram.times(line);
        double norm = Moments.dot(slope, line);
        double inverseG = prior == CoefficientPrior.BIC ? 0 : Math.exp(-logG);
        return new Scaled(
                knots,
                gram,
                inverseG,
                List.of(
                        Vectors.scale(slope, Math.sqrt(inverseG / norm)),
                        Vectors.scale(level, Math.sqrt(inverseG / total))),
                factor.logDeterminant() - knots.size() * logG - Math.log(norm * total));
    }

    private record Scaled(Knots knots, BandMatrix gram, double inverseG, List<double[]> freed, double logDeterminant)
            implements Penalty {
        @Override
        public Basis basis() {
            return Basis.NATURAL;
        }

        @Override
        public void addTo(BandMatrix band) {
            band.plus(inverseG, gram);
        }

        @Override
        public double[] times(double[] coefficients) {
            double[] product = Vectors.scale(gram.times(coefficients), inverseG);
            freed.forEach(v -> Vectors.add(product, -Moments.dot(v, coefficients), v));
            return product;
        }
    }

    @Override
    public double logDensity(Knots knots) {
        double b = (freedom - knots.size()) / 2.0 - 0.25;
        return prior != CoefficientPrior.MIXTURE_G
                ? 0
                : -b * Math.log1p(Math.exp(-logG)) - Math.log1p(Math.exp(logG)) / 4 - Beta.logBeta(0.25, b);
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = logG + (random.nextInt(4) == 0 ? 4 : 1) * random.nextGaussian();
        return prior != CoefficientPrior.MIXTURE_G || Math.abs(next) > MOST_LOG_G
                ? null
                : new Zellner(prior, points, freedom, next);
    }
}
