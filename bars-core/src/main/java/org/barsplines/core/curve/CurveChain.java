package org.barsplines.core.curve;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.internal.CountingChain;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.mcmc.internal.RememberingPrior;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** One chain of a curve model. Coefficients and peaks are computed for kept draws only. */
final class CurveChain<F extends Scored<Knots>> implements CountingChain<CurveDraw> {
    final Likelihood<Knots, F, SplineDraw> likelihood;

    private final CurveModel<F> model;
    private final MoveCounter moves = new MoveCounter();
    private final Sampler<F> sweep;
    private F state;
    private F best;
    private boolean attempted;
    private @Nullable Knots offered;
    private int accepted;

    CurveChain(Posterior<F> posterior, F start, boolean movesNoise) {
        model = posterior.model();
        likelihood = model.newLikelihood();
        Proposal<Knots> proposal = moves.watch(posterior
                .moves()
                .proposal(posterior.prior().sizes(), 1.0 / model.design().distinctCount()));
        sweep = model.newSweep(
                new RememberingPrior<>(posterior.prior()),
                (knots, random) -> {
                    countLastAttempt(knots);
                    Candidate<Knots> candidate = proposal.propose(knots, random);
                    offered = candidate == null ? null : candidate.structure();
                    return candidate;
                },
                movesNoise);
        // Scored afresh, since the start may hold another chain's scratch space.
        state = Objects.requireNonNullElse(likelihood.score(start.structure(), start, Double.NEGATIVE_INFINITY), start);
        best = state;
    }

    /** The next proposal shows what became of the last, even if a stand-in for the likelihood judged it. */
    @SuppressWarnings("ReferenceEquality") // An accepted candidate comes back as the same object.
    private void countLastAttempt(Knots current) {
        boolean moved = current == offered;
        accepted += moved ? 1 : 0;
        if (attempted) {
            moves.countLastAttempt(moved);
        }
        attempted = true;
    }

    @Override
    public double advance(RandomGenerator random) {
        accepted = 0;
        state = sweep.step(state, random);
        best = state.score() > best.score() ? state : best;
        return accepted;
    }

    @Override
    public void endWarmup() {
        // A start may lie where the prior on positions forbids.
        best = state;
        sweep.endWarmup();
    }

    @Override
    public CurveDraw draw(RandomGenerator random) {
        return CurveDraw.of(likelihood.draw(state, random), state.score(), model);
    }

    @Override
    public MoveCounter moves() {
        return moves;
    }

    F state() {
        return state;
    }

    F best() {
        return best;
    }
}
