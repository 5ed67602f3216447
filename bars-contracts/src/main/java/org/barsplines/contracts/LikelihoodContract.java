package org.barsplines.contracts;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** A score may not depend on the work that was reused, and no work may stop early on a score that would have passed. */
public final class LikelihoodContract {
    private static final int STEPS = 2000;

    /** Candidates this far below the state are never accepted, so their scores may be rough. */
    private static final double HOPELESS = 50;

    private LikelihoodContract() {}

    /** Checks a curve model under the default moves; the tolerance is on the scale of the log-likelihood. */
    public static <F extends Scored<Knots>> void assertScoresAgree(CurveModel<F> model, double tolerance) {
        SizePrior sizes = SizePrior.uniform(1, 30);
        Likelihood<Knots, F, ?> likelihood = model.newLikelihood();
        assertScoresAgree(
                likelihood,
                Prior.independentParts(sizes, knots -> 0),
                KnotMoves.multiScale().proposal(sizes, 1.0 / model.design().distinctCount()),
                KnotStart.stepwise().find(likelihood, sizes, model.design(), 0, new SplittableRandom(1)),
                tolerance);
    }

    /** Runs a chain from a start, and scores a candidate from each of its states both with that state and afresh. */
    public static <S, F extends Scored<S>> void assertScoresAgree(
            Likelihood<S, F, ?> likelihood, Prior<S> prior, Proposal<S> proposal, F start, double tolerance) {
        Sampler<F> sampler = new ReversibleJump<>(likelihood, prior, proposal);
        RandomGenerator random = new SplittableRandom(1);
        F state = start;
        int compared = 0;
        for (int step = 0; step < STEPS; step++) {
            state = sampler.step(state, random);
            assertClose(
                    state.structure(),
                    "built up move by move",
                    state.score(),
                    valueOf(likelihood.score(state.structure())),
                    tolerance);
            Candidate<S> candidate = proposal.propose(state.structure(), random);
            if (candidate != null && prior.logDensity(candidate.structure()) > Double.NEGATIVE_INFINITY) {
                S next = candidate.structure();
                double fresh = valueOf(likelihood.score(next));
                double reused = valueOf(likelihood.score(next, state, Double.NEGATIVE_INFINITY));
                if (Math.max(fresh, reused) > state.score() - HOPELESS) {
                    assertClose(next, "reached from " + state.structure(), reused, fresh, tolerance);
                    assertClose(
                            next,
                            "with a floor just below its score",
                            valueOf(likelihood.score(next, state, fresh - 2 * tolerance)),
                            fresh,
                            tolerance);
                    compared++;
                }
            }
        }
        if (compared == 0) {
            throw new AssertionError("no candidate could be scored, so nothing was checked");
        }
    }

    private static double valueOf(@Nullable Scored<?> scored) {
        return scored == null ? Double.NEGATIVE_INFINITY : scored.score();
    }

    private static <S> void assertClose(S structure, String how, double actual, double fresh, double tolerance) {
        if (!(Math.abs(actual - fresh) <= tolerance)) {
            throw new AssertionError(structure + " scores " + fresh + " afresh, but " + actual + " " + how);
        }
    }
}
