package org.barsplines.core.mcmc;

import java.util.Map;
import org.barsplines.core.internal.Checks;
import org.hipparchus.special.Gamma;

/** The prior on the number of knots or basis functions. Every size from min to max has positive probability. */
public interface SizePrior {
    /** The log probability of a size; negative infinity outside the support. */
    double logProbability(int size);

    int min();

    int max();

    /** Every size from min to max is equally likely. */
    static SizePrior uniform(int min, int max) {
        return TabledPrior.fromLogWeights(min, max, size -> 0);
    }

    /** Poisson, truncated to the sizes from 1 to 60, or to six standard deviations above a larger mean. */
    static SizePrior poisson(double mean) {
        Checks.positive("the Poisson prior's mean", mean);
        return poisson(mean, 1, (int) Math.max(60, mean + 6 * Math.sqrt(mean)));
    }

    /** Poisson, truncated to the sizes from min to max. */
    static SizePrior poisson(double mean, int min, int max) {
        double logMean = Math.log(Checks.positive("the Poisson prior's mean", mean));
        return TabledPrior.fromLogWeights(min, max, size -> size * logMean - Gamma.logGamma(size + 1.0));
    }

    /**
     * p(k) ∝ (n/c)^(k/2), which turns BIC's charge of ½ ln n for a knot into ½ ln c (Wallstrom, Liebner and Kass 2008).
     * AIC is c = e².
     */
    static SizePrior penalty(int observations, double c, int min, int max) {
        double logOdds = Math.log(Checks.atLeast("the number of observations", observations, 1)
                        / Checks.positive("the penalty's c", c))
                / 2;
        return TabledPrior.fromLogWeights(min, max, size -> size * logOdds);
    }

    /**
     * Probabilities in proportion to the given weights. A size that is absent or has weight zero, but lies between
     * sizes of positive weight, gets a thousandth of the smallest positive weight so that a chain can pass it.
     */
    static SizePrior table(Map<Integer, Double> weights) {
        return TabledPrior.fromWeights(weights);
    }
}
