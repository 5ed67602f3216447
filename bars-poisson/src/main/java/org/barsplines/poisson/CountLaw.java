package org.barsplines.poisson;

import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.Law;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.noise.internal.StudentScores;
import org.hipparchus.special.Gamma;

/** Poisson or negative binomial counts, for a million of them at a time. */
final class CountLaw implements Law {
    /** Probabilities are summed up to this count, and beyond it come from a saddlepoint. */
    private static final int MOST_SUMMED = 40;

    private static final double LEAST_TAIL = 1e-9;

    /** 1/θ; 0 for Poisson counts. */
    private final double excess;

    /** The constants of small counts, where they have been needed. */
    private final double[] small = new double[256];

    CountLaw(double excess) {
        this.excess = excess;
    }

    /** The mean about which a count's kernel is measured, so that the kernel stays small however large the count. */
    static double anchor(double count) {
        return count > 0 ? count : 1;
    }

    @Override
    public double logKernel(double count, double exposure, double eta, double[] derivatives) {
        double[] curvature = new double[1];
        double kernel = of(new double[] {count}, new double[] {exposure})
                .evaluate(0, 1, new double[] {eta}, derivatives, curvature);
        derivatives[1] = curvature[0];
        return kernel;
    }

    @Override
    public Family of(double[] counts, double[] exposures) {
        return new CountSums(counts, exposures, excess);
    }

    @Override
    public double logConstant(double count, double exposure) {
        if (count >= small.length) {
            return constant(count);
        }
        // Threads that meet here only repeat the work.
        small[(int) count] = count == 0 || small[(int) count] != 0 ? small[(int) count] : constant(count);
        return small[(int) count];
    }

    private double constant(double count) {
        double poisson = count * Math.log(count) - Gamma.logGamma(count + 1);
        return excess == 0
                ? poisson - count
                : poisson
                        + Gamma.logGamma(count + 1 / excess)
                        - Gamma.logGamma(1 / excess)
                        + count * Math.log(excess)
                        - (count + 1 / excess) * Math.log1p(excess * count);
    }

    @Override
    public double probability(double count, double exposure, double eta, double share) {
        double mean = exposure * Math.exp(eta);
        return count <= MOST_SUMMED
                ? summed(count, mean, share)
                : StudentScores.normalProbability(saddlepoint(count, mean, share));
    }

    @Override
    public double score(double count, double exposure, double eta, double share) {
        double mean = exposure * Math.exp(eta);
        double probability = count <= MOST_SUMMED ? summed(count, mean, share) : 0;
        return probability > LEAST_TAIL && probability < 1 - LEAST_TAIL
                ? StudentScores.normalScore(probability)
                : saddlepoint(count, mean, share);
    }

    private double summed(double count, double mean, double share) {
        double term = Exponentials.of(excess == 0 ? -mean : -Math.log1p(excess * mean) / excess);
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
