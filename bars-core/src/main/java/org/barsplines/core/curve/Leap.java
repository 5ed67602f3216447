package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Replaces all knots by a draw from a mixture that is fitted to earlier draws. A feature may be explained by many even
 * knots or by a crowd of a few, and the prior gives little to the sets between, so local moves seldom cross. One part
 * is spaced as the prior says, and the other has independent knots at their {@link Haunts}. Immutable.
 */
final class Leap implements Proposal<Knots> {
    /** Larger sets are hardly ever accepted whole. */
    private static final int LARGEST_SET = 40;

    private static final int EM_ROUNDS = 4;

    /** Every set counts this much towards the sizes of both parts, since the chains may not have found one yet. */
    private static final double LEAST_WEIGHT = 0.03;

    /** Each size gets this share of its part's weight, so that a chain cannot stick at a size that is new. */
    private static final double SIZE_FLOOR = 0.001;

    private final Spacings prior;
    private final Haunts haunts;

    /** By the number of knots for the spaced part, and then the same for the gathered one. */
    private final double[] weights = new double[2 * LARGEST_SET];

    private final double[] cumulativeWeights;

    /** Takes each set's probability of being gathered. */
    private Leap(Spacings prior, List<Knots> sets, double[] gathered) {
        this.prior = prior;
        haunts = new Haunts(sets, gathered);
        weighSizes(sets, Arrays.stream(gathered).map(share -> 1 - share).toArray(), 0);
        weighSizes(sets, gathered, LARGEST_SET);
        cumulativeWeights = weights.clone();
        Arrays.parallelPrefix(cumulativeWeights, Double::sum);
    }

    static Leap fit(List<Knots> earlier, Spacings prior) {
        List<Knots> sets =
                earlier.stream().filter(knots -> knots.size() < LARGEST_SET).toList();
        Leap leap =
                new Leap(prior, sets, sets.stream().mapToDouble(knots -> 0.5).toArray());
        for (int round = 0; round < EM_ROUNDS; round++) {
            leap = new Leap(
                    prior, sets, sets.stream().mapToDouble(leap::gatheredShare).toArray());
        }
        return leap;
    }

    /** A part's weight is the root of its share of the sets, which helps a chain to find the rarer one again. */
    private void weighSizes(List<Knots> sets, double[] shares, int offset) {
        double[] counts = new double[LARGEST_SET + 2];
        for (int set = 0; set < shares.length; set++) {
            counts[sets.get(set).size() + 1] += shares[set] + LEAST_WEIGHT;
        }
        double total = Arrays.stream(counts).sum() + 1;
        for (int size = 0; size < LARGEST_SET; size++) {
            double smoothed = (counts[size] + 2 * counts[size + 1] + counts[size + 2]) / 4;
            weights[offset + size] = Math.sqrt(total) * (smoothed / total + SIZE_FLOOR);
        }
    }

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        if (current.size() >= LARGEST_SET) {
            return null;
        }
        int chosen = Sorting.countBelow(
                cumulativeWeights, (1 - random.nextDouble()) * cumulativeWeights[weights.length - 1]);
        double[] positions = (chosen < LARGEST_SET ? prior : Spacings.UNIFORM).draw(chosen % LARGEST_SET, 0, 1, random);
        if (chosen >= LARGEST_SET) {
            Arrays.setAll(positions, i -> haunts.quantile(positions[i]));
        }
        Knots next = current.replace(0, current.size(), positions);
        return next == null ? null : new Candidate<>(next, logDensity(current) - logDensity(next));
    }

    private double logDensity(Knots knots) {
        double spaced = Math.log(weights[knots.size()]) + prior.logDensity(knots, 0, knots.size());
        return LogSums.logSumExp(new double[] {spaced, logGathered(knots)});
    }

    private double logGathered(Knots knots) {
        double density = weights[LARGEST_SET + knots.size()];
        for (int i = 0; i < knots.size(); i++) {
            density *= haunts.density(knots.get(i));
        }
        return Math.log(density) + Spacings.logUniform(knots.size());
    }

    private double gatheredShare(Knots knots) {
        return Math.exp(logGathered(knots) - logDensity(knots));
    }
}
