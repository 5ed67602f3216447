package org.barsplines.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.hipparchus.special.Beta;

/** The formulas of the Zellner priors and of BIC, for a response scaled to a sum of squares of 1 about its mean. */
final class Marginal {
    private final CoefficientPrior prior;
    private final int size;
    private final double squaredLevel;
    /** The part of the score that depends on q alone. */
    private final double[] sizeTerms;

    /**
     * A draw of the hyperparameters.
     *
     * @param shrinkage g / (1 + g)
     */
    record Scales(double shrinkage, double variance) {}

    /** The squared level is Σw·ȳ² on that scale; q runs up to {@code largestOrder}. */
    Marginal(CoefficientPrior prior, int size, double squaredLevel, int largestOrder) {
        this.prior = prior;
        this.size = size;
        this.squaredLevel = squaredLevel;
        sizeTerms = new double[largestOrder + 1];
        Arrays.setAll(sizeTerms, order -> switch (prior) {
            case MIXTURE_G -> Beta.logBeta(shapeA(order), shapeB(order)) - Beta.logBeta(0.25, shapeB(order));
            case UNIT_INFORMATION -> -order / 2.0 * Math.log(size + 1.0);
            case ZERO_MEAN -> -(order + 1) / 2.0 * Math.log(size + 1.0);
            default -> -order / 2.0 * Math.log(size);
        });
    }

    boolean shrinksLevel() {
        return prior == CoefficientPrior.ZERO_MEAN;
    }

    double score(int order, double unexplained) {
        return sizeTerms[order]
                - switch (prior) {
                    case MIXTURE_G -> shapeB(order) * Math.log(unexplained);
                    case UNIT_INFORMATION -> (size - 1) / 2.0 * Math.log(misfit(unexplained, 1 / (size + 1.0)));
                    case ZERO_MEAN -> size / 2.0 * Math.log(misfit(unexplained, 1 / (size + 1.0)));
                    default -> size / 2.0 * Math.log(unexplained);
                };
    }

    Scales draw(int order, double unexplained, RandomGenerator random) {
        double priorShare = switch (prior) {
            case MIXTURE_G -> {
                double a = Variates.gamma(shapeA(order), random) * unexplained;
                yield a / (a + Variates.gamma(shapeB(order), random));
            }
            case UNIT_INFORMATION, ZERO_MEAN -> 1 / (size + 1.0);
            default -> 0;
        };
        double shape = (shrinksLevel() ? size : size - 1) / 2.0;
        return new Scales(1 - priorShare, misfit(unexplained, priorShare) / 2 / Variates.gamma(shape, random));
    }

    /** The residual sum of squares plus what shrinking by 1 / (1 + g) costs; a sum, so that nothing cancels. */
    private double misfit(double unexplained, double priorShare) {
        return unexplained + priorShare * (1 - unexplained + (shrinksLevel() ? squaredLevel : 0));
    }

    private static double shapeA(int order) {
        return order / 2.0 + 0.25;
    }

    private double shapeB(int order) {
        return (size - 1) / 2.0 - shapeA(order);
    }
}
