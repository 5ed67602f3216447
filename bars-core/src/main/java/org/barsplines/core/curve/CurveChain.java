package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.moves.CountingChain;
import org.barsplines.core.internal.moves.MoveCounter;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.Subchains;
import org.barsplines.core.spline.Knots;

/** One chain of a curve model. Coefficients and peaks are computed for kept draws only. */
final class CurveChain<F extends Scored<Knots>> implements CountingChain<CurveDraw> {
    private static final int ROOM_STATES = 4;

    private final CurveModel<F> model;
    private final Likelihood<Knots, F, SplineDraw> likelihood;
    private final MoveCounter moves = new MoveCounter();
    private final Prior<Knots> prior;
    private final Subchains<Knots, F> sampler;
    private F state;
    private F best;

    CurveChain(
            CurveModel<F> model,
            Likelihood<Knots, F, SplineDraw> likelihood,
            Prior<Knots> prior,
            Proposal<Knots> proposal,
            F start) {
        this.model = model;
        this.likelihood = likelihood;
        this.prior = prior;
        sampler = new Subchains<>(
                likelihood, prior, moves.watch(proposal), model.defaultLength().iterations());
        state = start;
        best = start;
    }

    @Override
    public double advance(RandomGenerator random) {
        F next = sampler.step(state, random);
        boolean moved = sampler.moved();
        moves.countLastAttempt(moved);
        state = next;
        best = next.score() > best.score() ? next : best;
        return moved ? 1 : 0;
    }

    @Override
    public void endWarmup() {
        // A start may lie where the prior on positions forbids.
        best = state;
        sampler.stopAdapting();
    }

    @Override
    public CurveDraw draw(RandomGenerator random) {
        SplineDraw drawn = likelihood.draw(state, random);
        double peak = drawn.spline().argMax(model.design().span());
        return new CurveDraw(
                drawn, state.score(), peak, model.link().response(drawn.spline().value(peak)));
    }

    @Override
    public MoveCounter moves() {
        return moves;
    }

    /** The {@link KnotRoom} of a few states from here on. */
    double logRoom(RandomGenerator random) {
        double sum = 0;
        for (int i = 0; i < ROOM_STATES; i++) {
            for (int step = 5 * state.structure().size(); step > 0; step--) {
                advance(random);
            }
            sum += KnotRoom.logShare(likelihood, prior, state, random);
        }
        return sum / ROOM_STATES;
    }

    F best() {
        return best;
    }
}
