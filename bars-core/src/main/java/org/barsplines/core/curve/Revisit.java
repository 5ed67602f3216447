package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.moves.NamingProposal;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the knots in a window by a Poisson process that is dense where the chain has had knots before. A sharp
 * feature that the data leave in doubt needs several knots in one narrow place, which a blind move seldom finds again.
 * The process is refitted ever more rarely, so the chain keeps its posterior (Chimisov, Łatuszyński and Roberts 2018).
 * An instance serves one chain.
 */
final class Revisit implements NamingProposal<Knots> {
    private static final double SHARE = 0.3;
    private static final int CELLS = 256;
    private static final int STEPS_PER_LOOK = 8;
    private static final int FIRST_FIT = 32;
    private static final double EPOCH_GROWTH = 1.5;
    private static final double UNIFORM_SHARE = 0.1;

    /** A window reaches this far to each side at least, and at most everywhere. */
    private static final double NARROWEST = 0.025;

    /** Where a window expects fewer knots, the process is scaled up to this many, since a feature needs them all. */
    private static final double FEWEST_EXPECTED = 3;

    private static final int MOST_REPLACED = 32;

    private final NamingProposal<Knots> usual;
    private final BooleanSupplier wanted;
    private final long[] visits = new long[CELLS];

    /** The expected number of knots below each cell. */
    private final double[] expected = new double[CELLS + 1];

    /** The same for the square of the intensity, from which a window's middle is drawn. */
    private final double[] crowding = new double[CELLS + 1];

    private final double[] born = new double[MOST_REPLACED];
    private long steps;
    private long looks;
    private long nextFit = FIRST_FIT;

    /** It learns from the start, but takes steps from the usual moves, which are cheaper, only when wanted. */
    Revisit(Proposal<Knots> usual, BooleanSupplier wanted) {
        this.usual = NamingProposal.of(usual);
        this.wanted = wanted;
    }

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
        if (++steps % STEPS_PER_LOOK == 0) {
            learn(current);
        }
        if (looks < FIRST_FIT || !wanted.getAsBoolean() || random.nextDouble() >= SHARE) {
            return usual.propose(current, random, kind);
        }
        kind.accept("revisit");
        return replaceWindow(current, random);
    }

    private @Nullable Candidate<Knots> replaceWindow(Knots current, RandomGenerator random) {
        double middle = position(crowding, random.nextDouble() * crowding[CELLS]);
        double reach = Math.exp(Math.log(NARROWEST) * random.nextDouble());
        double left = Math.max(0, middle - reach);
        double right = Math.min(1, middle + reach);
        int from = current.intervalOf(left);
        int to = current.intervalOf(right);
        if (to - from > MOST_REPLACED) {
            return null;
        }
        double low = expectedBelow(left);
        double high = expectedBelow(right);
        double boost = Math.max(1, FEWEST_EXPECTED / (high - low));
        double forwards = 1;
        int count = 0;
        for (double at = low + random.nextExponential() / boost; at < high; at += random.nextExponential() / boost) {
            if (count == MOST_REPLACED) {
                return null;
            }
            born[count] = position(expected, at);
            forwards *= boost * intensity(born[count++]);
        }
        double backwards = 1;
        for (int i = from; i < to; i++) {
            backwards *= boost * intensity(current.get(i));
        }
        Knots next = count == 0 && from == to ? null : current.replace(from, to, Arrays.copyOf(born, count));
        return next == null ? null : new Candidate<>(next, Math.log(backwards / forwards));
    }

    private void learn(Knots current) {
        for (int i = 0; i < current.size(); i++) {
            visits[cellOf(current.get(i))]++;
        }
        if (++looks < nextFit) {
            return;
        }
        nextFit = (long) (EPOCH_GROWTH * looks);
        double mean = (Arrays.stream(visits).sum() + 1.0) / CELLS;
        for (int cell = 0; cell < CELLS; cell++) {
            double smoothed =
                    (visits[Math.max(0, cell - 1)] + 4 * visits[cell] + visits[Math.min(CELLS - 1, cell + 1)]) / 6.0;
            double knots = ((1 - UNIFORM_SHARE) * smoothed + UNIFORM_SHARE * mean) / looks;
            expected[cell + 1] = expected[cell] + knots;
            crowding[cell + 1] = crowding[cell] + knots * knots;
        }
    }

    private static int cellOf(double position) {
        return Math.min(CELLS - 1, (int) (position * CELLS));
    }

    private double intensity(double position) {
        int cell = cellOf(position);
        return CELLS * (expected[cell + 1] - expected[cell]);
    }

    private double expectedBelow(double position) {
        int cell = cellOf(position);
        return expected[cell] + (position - cell / (double) CELLS) * intensity(position);
    }

    /** Where a sum over the cells reaches a value. */
    private static double position(double[] sums, double value) {
        int cell = Sorting.countBelow(sums, value, 1, CELLS) - 1;
        return (cell + (value - sums[cell]) / (sums[cell + 1] - sums[cell])) / CELLS;
    }
}
