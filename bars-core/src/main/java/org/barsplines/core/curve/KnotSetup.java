package org.barsplines.core.curve;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * What all chains of one fit share about their knots.
 *
 * @param sizes the prior on their number
 * @param priors makes the whole prior for one chain
 * @param searchPrior the prior under which a start is sought
 * @param moves the recipe for the proposal
 * @param redraw proposes whole new sets of knots too, where that pays; null if the user chose the moves
 */
record KnotSetup(
        SizePrior sizes,
        Supplier<Prior<Knots>> priors,
        Prior<Knots> searchPrior,
        KnotMoves moves,
        @Nullable Redraw redraw) {
    /** The same with another kind of move, which takes a share of the steps. */
    KnotSetup with(double share, String name, Proposal<Knots> move) {
        return changing(usual -> usual.mixedWith(share, move.named(name)));
    }

    /** The same with each chain's proposal changed. */
    KnotSetup changing(UnaryOperator<Proposal<Knots>> change) {
        return new KnotSetup(
                sizes,
                priors,
                searchPrior,
                (prior, resolution) -> change.apply(moves.proposal(prior, resolution)),
                redraw);
    }

    Proposal<Knots> proposal(Design design) {
        return moves.proposal(sizes, 1.0 / design.distinctCount());
    }

    <F extends Scored<Knots>> CurveChain<F> chain(
            CurveModel<F> model, Likelihood<Knots, F, SplineDraw> likelihood, F start) {
        return new CurveChain<>(model, likelihood, priors.get(), proposal(model.design()), start);
    }

    /** A chain's first state, from a search or from given knots. */
    <F extends Scored<Knots>> F find(
            KnotStart start, Likelihood<Knots, F, ?> likelihood, Design design, int chain, RandomGenerator random) {
        return start.find(likelihood, sizes, searchPrior, design, chain, random);
    }
}
