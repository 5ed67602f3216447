package org.barsplines.core.knots;

import java.util.Comparator;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Greedy searches for a good knot set, from which a chain can start.
 *
 * @param <F> a scored knot set
 */
final class KnotSearch<F extends Scored<Knots>> {
    private static final int TRIES_PER_INTERVAL = 3;
    /** Additions without a new best before the search ends; a sharp feature needs several knots to pay. */
    private static final int PATIENCE = 5;

    private static final int RANDOM_REPAIRS = 200;
    /** The searches cost k² fits, so they stop here and leave larger sets to the chain. */
    private static final int LARGEST_SEARCH = 100;

    private final Likelihood<Knots, F, ?> likelihood;
    private final SizePrior sizes;
    private final double[] positions;
    private final RandomGenerator random;

    KnotSearch(Likelihood<Knots, F, ?> likelihood, SizePrior sizes, double[] positions, RandomGenerator random) {
        this.likelihood = likelihood;
        this.sizes = sizes;
        this.positions = positions;
        this.random = random;
    }

    /** Adds knots one at a time, each the best of a few random places in every interval, then deletes. */
    F addThenDelete() {
        F current = repair(atQuantiles(sizes.min(), true));
        double best = merit(current);
        for (int stale = 0;
                stale < PATIENCE && current.structure().size() < Math.min(sizes.max(), LARGEST_SEARCH);
                stale++) {
            F larger = bestAddition(current);
            if (larger == null) {
                break;
            }
            current = larger;
            if (merit(current) > best) {
                best = merit(current);
                stale = -1;
            }
        }
        return delete(current);
    }

    /** Deletes the least useful knot again and again, and returns the best set met. */
    F delete(F start) {
        F best = start;
        F current = start;
        while (current != null && current.structure().size() > sizes.min()) {
            current = bestDeletion(current.structure(), current);
            best = current != null && merit(current) > merit(best) ? current : best;
        }
        return best;
    }

    /** Returns these knots if they can be fitted, or else a subset, or else the fewest that the prior allows. */
    F repair(Knots start) {
        Knots knots = start;
        while (knots.size() > sizes.max()) {
            knots = knots.without(leastSupported(knots));
        }
        F fit = knots.size() >= sizes.min() ? likelihood.score(knots) : null;
        while (fit == null && knots.size() > sizes.min()) {
            fit = bestDeletion(knots, null);
            knots = knots.without(leastSupported(knots));
        }
        fit = fit != null ? fit : likelihood.score(Knots.evenlySpaced(sizes.min()));
        for (int attempt = 0; fit == null && attempt < RANDOM_REPAIRS; attempt++) {
            fit = likelihood.score(atQuantiles(sizes.min(), attempt > 0));
        }
        if (fit == null) {
            throw new InvalidInputException("no set of " + sizes.min() + " knots, the fewest that the prior allows,"
                    + " can be fitted to these " + positions.length + " distinct x values; allow fewer knots");
        }
        return fit;
    }

    /** Moves each knot by up to a quarter of the way to a neighbour, so that chains differ. */
    Knots jitter(Knots knots) {
        double[] moved = knots.toArray();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += (knots.edge(random.nextBoolean() ? i : i + 2) - moved[i]) * random.nextDouble() / 4;
        }
        return Objects.requireNonNullElse(knots.replace(0, knots.size(), moved), knots);
    }

    private double merit(F fit) {
        return fit.score() + logPrior(fit.structure());
    }

    /**
     * A greedy search gains a little from each knot that it places at will, so it charges for each beyond the prior.
     */
    private double logPrior(Knots knots) {
        return sizes.logProbability(knots.size()) - knots.size();
    }

    private @Nullable F bestAddition(F current) {
        Knots knots = current.structure();
        F best = null;
        for (int j = 0; j <= knots.size(); j++) {
            for (int attempt = 0; attempt < TRIES_PER_INTERVAL; attempt++) {
                double share = (attempt + random.nextDouble()) / TRIES_PER_INTERVAL;
                double position = knots.edge(j) + share * (knots.edge(j + 1) - knots.edge(j));
                best = better(best, knots.replace(0, 0, position), current);
            }
        }
        return best;
    }

    private @Nullable F bestDeletion(Knots knots, @Nullable F current) {
        F best = null;
        for (int i = 0; i < knots.size(); i++) {
            best = better(best, knots.without(i), current);
        }
        return best;
    }

    private @Nullable F better(@Nullable F best, @Nullable Knots knots, @Nullable F current) {
        if (knots == null) {
            return best;
        }
        double floor = best == null ? Double.NEGATIVE_INFINITY : merit(best) - logPrior(knots);
        F fit = likelihood.score(knots, current, floor);
        return fit != null && fit.score() > floor ? fit : best;
    }

    /** The knot whose basis function spans the fewest data points. */
    private int leastSupported(Knots knots) {
        return IntStream.range(0, knots.size())
                .boxed()
                .min(Comparator.comparingInt(i -> Sorting.countBelow(positions, knots.edge(i + 3))
                        - Sorting.countBelow(positions, knots.edge(i - 1))))
                .orElseThrow();
    }

    private Knots atQuantiles(int count, boolean jittered) {
        double[] knots = new double[count];
        for (int i = 0; i < count; i++) {
            double rank = (positions.length - 1) * (i + (jittered ? 0.6 + 0.8 * random.nextDouble() : 1)) / (count + 1);
            int below = (int) rank;
            knots[i] = positions[below] + (rank - below) * (positions[below + 1] - positions[below]);
        }
        return Objects.requireNonNullElse(Knots.of().replace(0, 0, knots), Knots.evenlySpaced(count));
    }
}
