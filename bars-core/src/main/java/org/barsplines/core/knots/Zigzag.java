package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Moves a run of knots left and right by turns. Around a bump the third derivative jumps up and down by turns, so such
 * shifts nearly cancel, and a strong signal allows far longer steps this way than for any knot alone.
 */
final class Zigzag implements Proposal<Knots> {
    private static final int LONGEST_RUN = 5;

    /** A step is log-uniform between these shares of the run's mean gap. */
    private static final double SHORTEST = 0.06;

    private static final double LONGEST = 0.7;
    private static final double LOG_RANGE = Math.log(LONGEST / SHORTEST);

    /** How much the knots' steps differ, as a share of their length. */
    private static final double UNEVENNESS = 0.3;

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        if (current.size() < 2) {
            return null;
        }
        int length = 2 + random.nextInt(Math.min(LONGEST_RUN, current.size()) - 1);
        int first = random.nextInt(current.size() - length + 1);
        double gap = (current.get(first + length - 1) - current.get(first)) / (length - 1);
        double reach = gap * SHORTEST * Math.exp(LOG_RANGE * random.nextDouble());
        double step = random.nextBoolean() ? reach : -reach;
        double[] moved = new double[length];
        double previous = current.edge(first);
        for (int i = 0; i < length; i++, step = -step) {
            moved[i] = current.get(first + i) + step * (1 + UNEVENNESS * random.nextGaussian());
            if (moved[i] <= previous) {
                return null;
            }
            previous = moved[i];
        }
        // The opposite step is as likely from there, provided that it is within the range of the new gap.
        double back = reach * (length - 1) / (previous - moved[0]);
        Knots shifted = previous < current.edge(first + length + 1) && back >= SHORTEST && back <= LONGEST
                ? current.replace(first, first + length, moved)
                : null;
        return shifted == null ? null : new Candidate<>(shifted, 0);
    }
}
