package org.barsplines.poisson;

import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.noise.internal.StudentScores;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Poisson or negative binomial counts, for a million of them at a time. */
final class CountLaw {
    /** Probabilities are summed up to this count, and beyond it come from a saddlepoint. */
    private static final int MOST_SUMMED = 40;

    private static final double LEAST_TAIL = 1e-9;

    /** 1/θ; 0 for Poisson counts. */
    private final double excess;

    CountLaw(double excess) {
        this.excess = excess;
    }

    /** The part of a count's log probability that its mean has no part in. */
    double logConstant(double count) {
        double poisson = -Gamma.logGamma(count + 1);
        return excess == 0
                ? poisson
                : poisson + Gamma.logGamma(count + 1 / excess) - Gamma.logGamma(1 / excess) + count * Math.log(excess);
    }

    /** The rest. */
    double logKernel(double count, double mean) {
        return (count == 0 ? 0 : count * Math.log(mean))
                - (excess == 0 ? mean : (count + 1 / excess) * Math.log1p(excess * mean));
    }

    /** The probability of a lower count, and a share of the count's own. */
    double probability(double count, double mean, double share) {
        return count <= MOST_SUMMED
                ? summed(count, mean, share)
                : StudentScores.normalProbability(saddlepoint(count, mean, share));
    }

    /** The standard Normal value with that probability below it. */
    double score(double count, double mean, double share) {
        double probability = count <= MOST_SUMMED ? summed(count, mean, share) : 0;
        return probability > LEAST_TAIL && probability < 1 - LEAST_TAIL
                ? Math.sqrt(2) * Erf.erfInv(2 * probability - 1)
                : saddlepoint(count, mean, share);
    }

    private double summed(double count, double mean, double share) {
        double term = Exponentials.of(logKernel(0, mean));
        double ratio = mean / (1 + excess * mean);
        double sum = 0;
        for (int below = 0; below < count; below++) {
            sum += term;
            term *= ratio * (1 + excess * below) / (below + 1);
        }
        return Math.min(1, sum + share * term);
    }

    /** Barndorff-Nielsen's r*: the deviance residual, corrected for skewness. */
    private double saddlepoint(double count, double given, double share) {
        double y = Math.max(0.1, count + share - 0.5);
        double mean = Math.max(Double.MIN_NORMAL, given);
        double variance = y * (1 + excess * y);
        double change = (y - mean) / (1 + excess * mean);
        double logRatio = y > mean / 2 && y < 2 * mean ? Math.log1p((y - mean) / mean) : Math.log(y) - Math.log(mean);
        double ofExcess = Math.log1p(excess * change);
        double half = y * logRatio - (excess == 0 ? change : (y + 1 / excess) * ofExcess);
        double root = Math.copySign(Math.sqrt(2 * Math.max(0, half)), y - mean);
        return root
                + (Math.abs(root) < 0.01
                        ? (1 + 2 * excess * y) / Math.sqrt(variance) / 6
                        : Math.log((logRatio - ofExcess) * Math.sqrt(variance) / root) / root);
    }
}
