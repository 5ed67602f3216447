package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the knots in a window by a Poisson process that is dense where earlier draws had knots. A sharp feature
 * that the data leave in doubt needs several knots in one narrow place, which a blind move seldom finds again.
 */
final class Revisit implements Proposal<Knots> {
    /** A window reaches this far to each side at least, and at most everywhere. */
    private static final double NARROWEST = 0.025;

    /** Where a window expects fewer knots, the process is scaled up to this many, since a feature needs them all. */
    private static final double FEWEST_EXPECTED = 3;

    private static final int MOST_REPLACED = 32;

    private final Haunts haunts;
    private final double usualSize;

    Revisit(List<Knots> earlier) {
        haunts = new Haunts(earlier, earlier.stream().mapToDouble(knots -> 1).toArray());
        usualSize = earlier.stream().mapToInt(Knots::size).average().orElse(0);
    }

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        double middle = haunts.crowdedPosition(random);
        double reach = Math.exp(Math.log(NARROWEST) * random.nextDouble());
        double left = Math.max(0, middle - reach);
        double right = Math.min(1, middle + reach);
        int from = current.intervalOf(left);
        int to = current.intervalOf(right);
        if (to - from > MOST_REPLACED) {
            return null;
        }
        double low = haunts.shareBelow(left);
        double high = haunts.shareBelow(right);
        double rate = Math.max(usualSize, FEWEST_EXPECTED / (high - low));
        double[] born = new double[MOST_REPLACED];
        double forwards = 1;
        int count = 0;
        for (double at = low + random.nextExponential() / rate; at < high; at += random.nextExponential() / rate) {
            if (count == MOST_REPLACED) {
                return null;
            }
            born[count] = haunts.quantile(at);
            forwards *= rate * haunts.density(born[count++]);
        }
        double backwards = 1;
        for (int i = from; i < to; i++) {
            backwards *= rate * haunts.density(current.get(i));
        }
        Knots next = count == 0 && from == to ? null : current.replace(from, to, Arrays.copyOf(born, count));
        return next == null ? null : new Candidate<>(next, Math.log(backwards / forwards));
    }
}
