package org.barsplines.core.knots;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Replaces all knots by a set that is much like a draw from the prior. A weak signal hardly cares where its knots are,
 * or how many, so such sets are often accepted.
 */
final class Redraw implements Proposal<Knots> {
    /** Larger sets are hardly ever accepted whole. */
    private static final int LARGEST_SET = 80;

    /** The share of the sizes that take no notice of the present one. */
    private static final double FRESH_SHARE = 0.75;
    /** They follow the prior to this power, so that a chain does not stick in its tail. */
    private static final double FLATTENING = 0.8;
    /** The others are the present size times a log-normal factor with this spread. */
    private static final double SIZE_SPREAD = 0.6;

    private final SizePrior sizes;
    private final Spacings spacings;
    private final double[] cumulativeWeights;

    /** Takes the priors on the number of knots and on their positions. */
    Redraw(SizePrior sizes, Spacings spacings) {
        this.sizes = sizes;
        this.spacings = spacings;
        cumulativeWeights = IntStream.range(0, LARGEST_SET)
                .mapToDouble(size -> Math.exp(logWeight(size)))
                .toArray();
        Arrays.parallelPrefix(cumulativeWeights, Double::sum);
    }

    private double logWeight(int size) {
        return FLATTENING * sizes.logProbability(size);
    }

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        if (current.size() >= LARGEST_SET) {
            return null;
        }
        if (random.nextDouble() < FRESH_SHARE) {
            int size = Sorting.countBelow(
                    cumulativeWeights, (1 - random.nextDouble()) * cumulativeWeights[LARGEST_SET - 1]);
            return replace(current, size, logWeight(current.size()) - logWeight(size), random);
        }
        // A size k stands for the stretch from k to k + 1, so that the step can be taken on a continuous scale.
        double logFactor = SIZE_SPREAD * random.nextGaussian();
        double size = (current.size() + random.nextDouble()) * Math.exp(logFactor);
        return size < LARGEST_SET ? replace(current, (int) size, logFactor, random) : null;
    }

    private @Nullable Candidate<Knots> replace(Knots current, int size, double logSizeOdds, RandomGenerator random) {
        Knots next = current.replace(0, current.size(), spacings.draw(size, random));
        return next == null
                ? null
                : new Candidate<>(next, logSizeOdds + spacings.logDensity(current) - spacings.logDensity(next));
    }
}
