package org.barsplines.core.summary.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A scale on which all tails look alike: minus the log of the probability further out. It is a broken line through a
 * tail's draws at doubling ranks, and goes on beyond the outermost of those as an exponential tail would. A profile is
 * the keys at those ranks, followed by the mean excess beyond the first.
 */
final class Rarity {
    /** The mean excess is that of at least so many draws, and of less than twice as many. */
    private static final int FEWEST_BEYOND = 10;

    /** A share that is always among the ranks, so that a 95% band needs no draws deeper than its interval. */
    private static final double USUAL_SHARE = 0.025;

    private static final double DEEPEST_SHARE = 0.4;

    /** Neighbouring draws of a chain are alike, so they are left out together. */
    private static final int BLOCKS = 20;

    private final int[] ranks;
    private final int[] reaches;
    private final double[] rarities;
    private final double blockOffset;
    private final int[] blockOf;
    private final int[] firstOfBlock = new int[BLOCKS];
    private final int[] nextOfBlock;
    private final double[] heldOut;

    /** A scale for so many draws that reaches at least this share into them. */
    Rarity(int draws, double share) {
        double outermost = DEEPEST_SHARE;
        while (outermost / 2 * draws >= FEWEST_BEYOND) {
            outermost /= 2;
        }
        double first = outermost;
        double needed = Math.min(DEEPEST_SHARE, Math.max(USUAL_SHARE, share * (1 - 1e-9)));
        ranks = IntStream.iterate(1, times -> times == 1 || first * times / 2 < needed, times -> 2 * times)
                .map(times -> (int) (first * times * draws))
                .toArray();
        // How deep to look for draws to stand in for a block. It must not depend on the share, or bands might not nest.
        reaches = Arrays.stream(ranks)
                .map(rank -> Math.min(draws - 1, (int) (1.2 * Math.max(rank, USUAL_SHARE * draws)) + FEWEST_BEYOND))
                .toArray();
        rarities = Arrays.stream(ranks)
                .mapToDouble(rank -> Math.log((draws + 1.0) / (rank + 1)))
                .toArray();
        blockOffset = Math.log1p(-1.0 / BLOCKS);
        blockOf = IntStream.range(0, draws)
                .map(draw -> (int) ((long) draw * BLOCKS / draws))
                .toArray();
        nextOfBlock = new int[tailSize()];
        heldOut = new double[ranks.length + 1];
    }

    /** How many of a tail's draws are looked at. */
    int tailSize() {
        return reaches[reaches.length - 1] + 1;
    }

    /** The profile of a sorted tail. */
    double[] profile(Tail tail) {
        double[] profile = new double[ranks.length + 1];
        fill(profile, tail, tailSize());
        return profile;
    }

    /**
     * Raises each draw's score to its rarity in a sorted tail. That is judged without the draw's own block, as a fresh
     * draw would be: otherwise it would seem ordinary only because it helped to make the profile.
     */
    void raise(double[] scores, Tail tail) {
        int none = tailSize();
        Arrays.fill(firstOfBlock, none);
        for (int rank = none - 1; rank >= 0; rank--) {
            int block = blockOf[tail.draw(rank)];
            nextOfBlock[rank] = firstOfBlock[block];
            firstOfBlock[block] = rank;
        }
        for (int first : firstOfBlock) {
            if (first < none) {
                fill(heldOut, tail, first);
            }
            for (int rank = first; rank < none; rank = nextOfBlock[rank]) {
                double score = of(tail.key(rank), heldOut) + blockOffset;
                if (score > scores[tail.draw(rank)]) {
                    scores[tail.draw(rank)] = score;
                }
            }
        }
    }

    /** Fills in a profile without the block whose outermost draw has this rank. */
    private void fill(double[] profile, Tail tail, int firstLeftOut) {
        int leftOut = firstLeftOut;
        int skipped = 0;
        for (int i = 0; i < ranks.length; i++) {
            for (; leftOut <= ranks[i] + skipped && ranks[i] + skipped < reaches[i]; leftOut = nextOfBlock[leftOut]) {
                skipped++;
            }
            profile[i] = tail.key(ranks[i] + skipped);
        }
        double excess = 0;
        leftOut = firstLeftOut;
        for (int rank = 0; tail.key(rank) < profile[0]; rank++) {
            if (rank == leftOut) {
                leftOut = nextOfBlock[leftOut];
            } else {
                excess += profile[0] - tail.key(rank);
            }
        }
        // Where the others all tie, only the block itself gives a scale.
        profile[ranks.length] = excess > 0 ? excess / ranks[0] : profile[0] - tail.key(0);
    }

    /** The rarity of a key; 0 if it lies within the profile. */
    double of(double key, double[] profile) {
        if (key < profile[0]) {
            return rarities[0] + (profile[0] - key) / profile[ranks.length];
        }
        for (int i = 1; i < ranks.length; i++) {
            if (key < profile[i]) {
                return rarities[i]
                        + (rarities[i - 1] - rarities[i]) * (profile[i] - key) / (profile[i] - profile[i - 1]);
            }
        }
        return 0;
    }

    /** The key that has this rarity; infinite if that lies within the profile. */
    double key(double rarity, double[] profile) {
        if (rarity >= rarities[0]) {
            return profile[0] - (rarity - rarities[0]) * profile[ranks.length];
        }
        for (int i = 1; i < ranks.length; i++) {
            if (rarity >= rarities[i]) {
                return profile[i]
                        - (profile[i] - profile[i - 1]) * (rarity - rarities[i]) / (rarities[i - 1] - rarities[i]);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
