package org.barsplines.core.curve;

import java.util.Optional;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;

/**
 * Scores ever finer grids of knots, at the quantiles of x, to find a start with many. A rhythm pays only once it has
 * most of its knots, so no search that adds them one at a time would find it.
 */
final class Ladder {
    private static final int LOWEST_RUNG = 8;
    private static final double RUNG_RATIO = 1.25;

    private Ladder() {}

    /** The most promising grid, if the data and the prior allow any. */
    static <F extends Scored<Knots>> Optional<F> climb(
            Posterior<F> posterior, Likelihood<Knots, F, ?> likelihood, RunSettings settings) {
        CurveModel<F> model = posterior.model();
        double[] positions = model.design().distinctPositions();
        int most = Math.min(posterior.prior().sizes().max(), model.finestGrid());
        F best = null;
        double bestPromise = Double.NEGATIVE_INFINITY;
        double summit = Double.NEGATIVE_INFINITY;
        double trough = summit;
        for (double size = Math.max(LOWEST_RUNG, posterior.prior().sizes().min());
                size < most * RUNG_RATIO && most >= LOWEST_RUNG;
                size *= RUNG_RATIO) {
            settings.stopIfCancelled();
            Knots grid = Knots.of().replace(0, 0, quantiles(positions, Math.min(most, (int) size)));
            F scored = grid == null ? null : likelihood.score(grid);
            if (scored == null) {
                continue;
            }
            F rung = model.tune(scored);
            double merit = posterior.merit(rung);
            trough = merit > summit && trough == summit ? merit : Math.min(trough, merit);
            // Merit that fell and then rises again has met a rhythm, and moving the knots may gain as much again.
            if (2 * merit - trough > bestPromise) {
                bestPromise = 2 * merit - trough;
                best = rung;
            }
            if (merit > summit) {
                summit = merit;
                trough = summit;
            }
        }
        return Optional.ofNullable(best);
    }

    private static double[] quantiles(double[] sorted, int count) {
        double[] quantiles = new double[count];
        for (int i = 0; i < count; i++) {
            double rank = (sorted.length - 1) * (i + 1.0) / (count + 1);
            int below = (int) rank;
            quantiles[i] = sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
        }
        return quantiles;
    }
}
