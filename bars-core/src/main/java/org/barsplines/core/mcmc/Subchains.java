package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.jspecify.annotations.Nullable;

/**
 * {@link ReversibleJump} that takes most of its steps under a {@linkplain Likelihood#surrogate surrogate}, where there
 * is one. The end of each run of such steps is proposed to the true likelihood, so the posterior is unchanged (Liu
 * 2001, section 9.4). A few true steps follow, which reach what the surrogate misjudges. An instance serves one chain.
 *
 * @param <S> the structure
 * @param <F> a scored structure
 */
public final class Subchains<S, F extends Scored<S>> implements Sampler<F> {
    private static final int CHEAP_STEPS = 97;
    private static final int TRUE_STEPS = 3;

    private final Likelihood<S, F, ?> likelihood;
    private final Prior<S> prior;
    private final Proposal<S> proposal;
    private final Sampler<F> exact;
    private @Nullable Likelihood<S, F, ?> surrogate;
    private @Nullable Sampler<F> cheap;
    private @Nullable F start;
    private @Nullable F shadow;
    private int phase;
    private boolean adapting = true;
    private boolean moved;

    public Subchains(Likelihood<S, F, ?> likelihood, Prior<S> prior, Proposal<S> proposal) {
        this.likelihood = likelihood;
        this.prior = prior;
        this.proposal = proposal;
        exact = new ReversibleJump<>(likelihood, prior, proposal);
    }

    /** Until this is called the surrogate follows the chain, which disturbs the posterior a little. */
    public void stopAdapting() {
        adapting = false;
    }

    /** Whether the last step's move was accepted, by whichever likelihood judged it. */
    public boolean moved() {
        return moved;
    }

    @Override
    public F step(F state, RandomGenerator random) {
        if (phase == 0) {
            begin(state);
        }
        int now = phase;
        phase = (phase + 1) % (CHEAP_STEPS + TRUE_STEPS);
        if (cheap == null || start == null || shadow == null || now >= CHEAP_STEPS) {
            return step(exact, state, random);
        }
        F end = step(cheap, shadow, random);
        shadow = end;
        if (now + 1 < CHEAP_STEPS || end.structure().equals(start.structure())) {
            return state;
        }
        double floor = state.score() + Variates.logUniform(random) + end.score() - start.score();
        F scored = likelihood.score(end.structure(), state, floor);
        return scored != null && scored.score() >= floor ? scored : state;
    }

    @SuppressWarnings("ReferenceEquality") // A rejection keeps the same object.
    private F step(Sampler<F> sampler, F from, RandomGenerator random) {
        F next = sampler.step(from, random);
        moved = next.structure() != from.structure();
        return next;
    }

    private void begin(F state) {
        if (adapting || surrogate == null) {
            surrogate = likelihood.surrogate(state);
            cheap = surrogate == null ? null : new ReversibleJump<>(surrogate, prior, proposal);
        }
        start = surrogate == null ? null : surrogate.score(state.structure());
        shadow = start;
    }
}
