package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;

/**
 * The Metropolis–Hastings step over structures of any size (Green 1995), which all models use.
 *
 * @param <S> the structure
 * @param <F> a scored structure
 */
public final class ReversibleJump<S, F extends Scored<S>> implements Sampler<F> {
    private final Likelihood<S, F, ?> likelihood;
    private final Prior<S> prior;
    private final Proposal<S> proposal;

    public ReversibleJump(Likelihood<S, F, ?> likelihood, Prior<S> prior, Proposal<S> proposal) {
        this.likelihood = likelihood;
        this.prior = prior;
        this.proposal = proposal;
    }

    @Override
    public F step(F state, RandomGenerator random) {
        Candidate<S> candidate = proposal.propose(state.structure(), random);
        if (candidate == null) {
            return state;
        }
        // The state comes first, while a prior may still remember it.
        double logPrior = prior.logDensity(state.structure());
        double logOdds = prior.logDensity(candidate.structure()) - logPrior + candidate.logHastings();
        // The uniform variate comes first, so that the likelihood knows the score it has to beat.
        double floor = state.score() + Variates.logUniform(random) - logOdds;
        if (!(floor < Double.POSITIVE_INFINITY)) {
            return state;
        }
        F scored = likelihood.score(candidate.structure(), state, floor);
        return scored != null && scored.score() >= floor ? scored : state;
    }
}
