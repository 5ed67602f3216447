package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Opens a new gap in a run of knots, about as wide as those beside it, and shrinks the others alike to make room; or
 * closes one. Unlike a {@link Respacing} it keeps the pattern that the run has found.
 */
final class Squeeze implements Proposal<Knots> {
    private static final int LONGEST_RUN = 6;

    /** The standard deviation of the new gap's logarithm. */
    private static final double SPREAD = 0.5;

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        boolean opens = random.nextBoolean();
        int shorter = 1 + random.nextInt(LONGEST_RUN);
        int length = opens ? shorter : shorter + 1;
        if (length > current.size()) {
            return null;
        }
        int first = random.nextInt(current.size() - length + 1);
        int place = random.nextInt(shorter + 2);
        // The gaps of the longer run, in proportion.
        double[] gaps = new double[shorter + 2];
        double others = 0;
        for (int i = 0, edge = first; i < gaps.length; i++) {
            if (i != place || !opens) {
                gaps[i] = current.edge(edge + 1) - current.edge(edge);
                others += i == place ? 0 : gaps[i];
                edge++;
            }
        }
        double usual = Math.sqrt(gaps[place == 0 ? 1 : place - 1] * gaps[place > shorter ? shorter : place + 1]);
        double z = opens ? random.nextGaussian() : Math.log(gaps[place] / usual) / SPREAD;
        double extra = opens ? usual * Math.exp(SPREAD * z) : gaps[place];
        double left = current.edge(first);
        double width = current.edge(first + length + 1) - left;
        double scale = width / (opens ? others + extra : others);
        double[] positions = new double[opens ? shorter + 1 : shorter];
        gaps[place] = extra;
        double reached = 0;
        for (int i = 0, knot = 0; knot < positions.length; i++) {
            if (i != place || opens) {
                reached += gaps[i];
                positions[knot++] = left + scale * reached;
            }
        }
        Knots next = current.replace(first, first + length, positions);
        // The Jacobian of the shrinking, over the density of the new gap's share of the width.
        double share = extra / (others + extra);
        double logOpening = (shorter + 1) * Math.log(1 - share)
                + Math.log(width * share * SPREAD * Math.sqrt(2 * Math.PI))
                + z * z / 2;
        return next == null ? null : new Candidate<>(next, opens ? logOpening : -logOpening);
    }
}
