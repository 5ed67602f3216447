package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;

/** How much of their prior the data leave to the knots' positions, which a score alone ignores. */
final class KnotRoom {
    private static final int PROBES = 5;
    private static final double PROBE_RATIO = 2.5;
    private static final int MOST_PROBED = 40;

    private KnotRoom() {}

    /** The log of that share, taking the knots one at a time between their neighbours. */
    static <F extends Scored<Knots>> double logShare(
            Likelihood<Knots, F, ?> likelihood, Prior<Knots> prior, F state, RandomGenerator random) {
        Knots knots = state.structure();
        double usual = prior.logDensity(knots);
        double chance = Math.min(1, MOST_PROBED / (double) knots.size());
        double sum = 0;
        for (int i = 0; i < knots.size(); i++) {
            if (random.nextDouble() >= chance) {
                continue;
            }
            double allowed = 0;
            double fitting = 0;
            for (int probe = 0; probe < 2 * PROBES; probe++) {
                // Stretches that shrink towards the knot, on each side; the last reaches it.
                int level = probe / 2;
                double outer = (knots.edge(i + 2 * (probe % 2)) - knots.get(i)) / Math.pow(PROBE_RATIO, level);
                double width = level == PROBES - 1 ? outer : outer * (1 - 1 / PROBE_RATIO);
                Knots moved = knots.replace(i, i + 1, knots.get(i) + outer - width / 2);
                double mass = moved == null ? 0 : Math.abs(width) * Math.exp(prior.logDensity(moved) - usual);
                F scored = moved == null ? null : likelihood.score(moved, state, Double.NEGATIVE_INFINITY);
                allowed += mass;
                fitting += scored == null ? 0 : mass * Math.exp(scored.score() - state.score());
            }
            sum += Math.log(
                    Math.max(Math.pow(PROBE_RATIO, -PROBES), Math.min(Math.E, allowed > 0 ? fitting / allowed : 0)));
        }
        return sum / chance;
    }
}
