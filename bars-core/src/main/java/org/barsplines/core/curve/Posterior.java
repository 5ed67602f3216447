package org.barsplines.core.curve;

import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;

/**
 * What all chains of one fit sample, and how they move their knots.
 *
 * @param <F> the state of a chain
 */
record Posterior<F extends Scored<Knots>>(CurveModel<F> model, KnotPrior prior, KnotMoves moves) {
    /** The score with the log prior of the number of knots. */
    double merit(F state) {
        return state.score() + prior.sizes().logProbability(state.structure().size());
    }

    /** The iterations in which so many knots settle. A model's own warm-up is taken to suit ten. */
    int warmup(int knots) {
        return model.defaultLength().warmup() * Math.max(10, knots) / 10;
    }
}
