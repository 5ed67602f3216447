package org.barsplines.normal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.term.internal.Coefficients;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.Units;
import org.hipparchus.special.Beta;

/** The closed forms of Zellner's priors and of BIC, for a response scaled to a sum of squares of 1 about its mean. */
final class Marginals {
    private final CoefficientPrior prior;
    private final int size;
    private final int covariates;
    private final Units units;

    /** The mean of y, on that scale. */
    private final double level;

    /** The part of the score that depends on q alone. */
    private final Map<Integer, Double> sizeTerms = new ConcurrentHashMap<>();

    Marginals(CoefficientPrior prior, int size, int covariates, Units units) {
        this.prior = prior;
        this.size = size;
        this.covariates = covariates;
        this.units = units;
        level = units.scale() == 0 ? 0 : units.level() / units.scale();
    }

    /** These scores of some rows, which need only their least-squares fit. */
    TermData of(Regression rows) {
        return (penalty, near, floor) -> {
            Regression.Fit fit = rows.fit(penalty, near instanceof Shrunk shrunk ? shrunk.fit : null, floor);
            return fit == null ? null : new Shrunk(fit);
        };
    }

    private double sizeTerm(int order) {
        return switch (prior) {
            case MIXTURE_G -> Beta.logBeta(shapeA(order), shapeB(order)) - Beta.logBeta(0.25, shapeB(order));
            case UNIT_INFORMATION -> -order / 2.0 * Math.log(size + 1.0);
            case ZERO_MEAN -> -(order + 1) / 2.0 * Math.log(size + 1.0);
            default -> -order / 2.0 * Math.log(size);
        };
    }

    private static double shapeA(int order) {
        return order / 2.0 + 0.25;
    }

    private double shapeB(int order) {
        return (size - 1) / 2.0 - shapeA(order);
    }

    private boolean shrinksLevel() {
        return prior == CoefficientPrior.ZERO_MEAN;
    }

    private final class Shrunk implements Marginal {
        private final Regression.Fit fit;

        /** q: the number of coefficients besides the intercept. */
        private final int order;

        private final double unexplained;
        private final double logEvidence;

        Shrunk(Regression.Fit fit) {
            this.fit = fit;
            order = fit.penalty().knots().size() + 1 + covariates;
            unexplained = units.scale() == 0 ? 1 : fit.unexplained();
            logEvidence = sizeTerms.computeIfAbsent(order, Marginals.this::sizeTerm)
                    - switch (prior) {
                        case MIXTURE_G -> shapeB(order) * Math.log(unexplained);
                        case UNIT_INFORMATION -> (size - 1) / 2.0 * Math.log(misfit(1 / (size + 1.0)));
                        case ZERO_MEAN -> size / 2.0 * Math.log(misfit(1 / (size + 1.0)));
                        default -> size / 2.0 * Math.log(unexplained);
                    };
        }

        /** The residual sum of squares plus what shrinking by 1 / (1 + g) costs; a sum, so that nothing cancels. */
        private double misfit(double priorShare) {
            return unexplained + priorShare * (1 - unexplained + (shrinksLevel() ? size * level * level : 0));
        }

        @Override
        public Coefficients draw(RandomGenerator random) {
            double priorShare = switch (prior) {
                case MIXTURE_G -> {
                    double a = Variates.gamma(shapeA(order), random) * unexplained;
                    yield a / (a + Variates.gamma(shapeB(order), random));
                }
                case UNIT_INFORMATION, ZERO_MEAN -> 1 / (size + 1.0);
                default -> 0;
            };
            double sigma = Math.sqrt(
                    misfit(priorShare) / 2 / Variates.gamma((shrinksLevel() ? size : size - 1) / 2.0, random));
            double spread = sigma * Math.sqrt(1 - priorShare);
            Coefficients mode = fit.mode();
            Coefficients departure = fit.departure(random);
            double[] spline = Vectors.add(Vectors.scale(mode.spline(), 1 - priorShare), spread, departure.spline());
            // The trend that was taken off is shrunk too. A flat level must get back the variance that shrinking takes.
            Vectors.add(spline, -priorShare, SplineBasis.line(penalty().knots(), units.intercept(), units.slope()));
            Vectors.shift(
                    spline,
                    shrinksLevel()
                            ? -priorShare * level
                            : sigma * Math.sqrt(priorShare / size) * random.nextGaussian());
            return new Coefficients(
                    spline,
                    Vectors.add(Vectors.scale(mode.linear(), 1 - priorShare), spread, departure.linear()),
                    sigma);
        }

        @Override
        public Penalty penalty() {
            return fit.penalty();
        }

        @Override
        public double logEvidence() {
            return logEvidence;
        }

        @Override
        public Coefficients mode() {
            return fit.mode();
        }

        @Override
        public Cholesky information() {
            return fit.information();
        }

        @Override
        public boolean isExact() {
            return fit.isExact();
        }
    }
}
