package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Proposals that lay out knots afresh, free or even. Even knots cannot come and go singly, since their neighbours must
 * make room; and a weak signal hardly cares where its knots are, so all of them may change in one step.
 */
final class Redraw {
    private static final int LONGEST_RUN = 12;
    private static final double EVEN_SHARE = 0.7;
    private static final double LOG_EVEN_ODDS = Math.log(EVEN_SHARE / (1 - EVEN_SHARE));
    /** Larger sets are hardly ever accepted whole. */
    private static final int LARGEST_SET = 80;
    /** The new size is the old one times a log-normal factor with this spread. */
    private static final double SIZE_SPREAD = 0.6;

    private Redraw() {}

    /** Replaces a run of knots by about as many, between the same neighbours. */
    static @Nullable Candidate<Knots> run(Knots current, RandomGenerator random) {
        int shorter = 1 + random.nextInt(LONGEST_RUN - 1);
        int change = random.nextInt(2 + shorter / 3);
        boolean grows = random.nextBoolean();
        int removed = shorter + (grows ? 0 : change);
        int added = shorter + (grows ? change : 0);
        // There are as many runs to pick afterwards as before.
        return removed > current.size()
                ? null
                : replace(current, random.nextInt(current.size() - removed + 1), removed, added, 0, random);
    }

    /** Replaces all knots. */
    static @Nullable Candidate<Knots> all(Knots current, RandomGenerator random) {
        // A size k stands for the stretch from k to k + 1, so that the step can be taken on a continuous scale.
        double from = current.size() + random.nextDouble();
        double logFactor = SIZE_SPREAD * random.nextGaussian();
        double to = from * Math.exp(logFactor);
        return Math.max(from, to) >= LARGEST_SET
                ? null
                : replace(current, 0, current.size(), (int) to, logFactor, random);
    }

    private static @Nullable Candidate<Knots> replace(
            Knots current, int first, int removed, int added, double logSizeOdds, RandomGenerator random) {
        double width = Spacings.width(current, first, removed);
        Knots next = current.replace(
                first,
                first + removed,
                Spacings.draw(added, random.nextDouble() < EVEN_SHARE, current.edge(first), width, random));
        return next == null
                ? null
                : new Candidate<>(
                        next,
                        logSizeOdds
                                + logDensity(current, first, removed)
                                - logDensity(next, first, added)
                                + (added - removed) * Math.log(width));
    }

    private static double logDensity(Knots knots, int first, int size) {
        return LogSums.logSum(Spacings.logFree(size), LOG_EVEN_ODDS + Spacings.logEven(knots, first, size));
    }
}
