package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.jspecify.annotations.Nullable;

/**
 * {@link ReversibleJump} that takes most of its steps under a {@link Surrogate}, where there is one. The end of each
 * run of such steps is proposed to the true likelihood, so the posterior is unchanged (Liu 2001, section 9.4). True
 * steps follow, which reach what the surrogate misjudges: one, or more if many runs have been refused. An instance
 * serves one chain.
 *
 * @param <S> the structure
 * @param <F> a scored structure
 */
public final class Subchains<S, F extends Scored<S>> implements Sampler<F> {
    /** Draws come from true states, so a chain needs about so many. */
    private static final int RUNS_PER_CHAIN = 200;

    /** Shorter runs would save nothing, so a chain takes true steps until it is long enough for these. */
    private static final int SHORTEST_RUN = 20;

    /** A chain that goes on for long mixes slowly, so its runs grow, until one costs so many true steps. */
    private static final double AGE_PER_STEP = 600;

    private static final double MOST_RUN_COST = 12;

    /** A surrogate is poor while more than this share of its runs is refused. */
    private static final double MOST_REFUSED = 0.25;

    /** The true steps after a run of a poor surrogate cost about so many cheap ones. */
    private static final double REPAIR_COST = 500;

    private final Likelihood<S, F, ?> likelihood;
    private final Prior<S> prior;
    private final Proposal<S> proposal;
    private final Sampler<F> exact;
    private final int usualSteps;
    private @Nullable Shadowing<?> shadowing;
    private long age;
    private int cheapLeft;
    private int trueLeft;
    private boolean adapting = true;
    private boolean moved;

    /** The runs so far, with a few imagined ones that were not refused. */
    private double runs = 4;

    private double refusals;

    /** The chain may be expected to take at least the usual number of steps. */
    public Subchains(Likelihood<S, F, ?> likelihood, Prior<S> prior, Proposal<S> proposal, int usualSteps) {
        this.usualSteps = usualSteps;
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
        age++;
        if (cheapLeft + trueLeft == 0) {
            begin(state);
        }
        if (cheapLeft > 0 && shadowing != null) {
            shadowing.advance(random);
            return --cheapLeft > 0 ? state : shadowing.finish(state, random);
        }
        trueLeft--;
        return step(exact, state, random);
    }

    @SuppressWarnings("ReferenceEquality") // A rejection keeps the same object.
    private <T extends Scored<S>> T step(Sampler<T> sampler, T from, RandomGenerator random) {
        T next = sampler.step(from, random);
        moved = next.structure() != from.structure();
        return next;
    }

    private void begin(F state) {
        long wait = (long) SHORTEST_RUN * RUNS_PER_CHAIN - Math.max(age, usualSteps);
        if (adapting || wait > 0 || shadowing == null) {
            Surrogate<S, F, ?> surrogate = likelihood.surrogate(state);
            shadowing = surrogate == null ? null : new Shadowing<>(surrogate);
        }
        if (shadowing == null || wait > 0) {
            trueLeft = shadowing == null ? Integer.MAX_VALUE : (int) Math.max(RUNS_PER_CHAIN, wait / 2);
            return;
        }
        double cheapness = shadowing.surrogate.cheapness();
        double grown = Math.min(age / AGE_PER_STEP, MOST_RUN_COST * cheapness);
        cheapLeft = (int) Math.max(Math.max(SHORTEST_RUN, usualSteps / RUNS_PER_CHAIN), grown);
        trueLeft = refusals > MOST_REFUSED * runs ? (int) Math.max(3, REPAIR_COST / cheapness) : 1;
        shadowing.begin(state);
    }

    private final class Shadowing<G extends Scored<S>> {
        final Surrogate<S, F, G> surrogate;
        private final Sampler<G> cheap;
        private @Nullable G shadow;
        private double startScore;

        Shadowing(Surrogate<S, F, G> surrogate) {
            this.surrogate = surrogate;
            cheap = new ReversibleJump<>(surrogate, prior, proposal);
        }

        void begin(F state) {
            shadow = surrogate.shadow(state);
            startScore = shadow == null ? 0 : shadow.score();
        }

        void advance(RandomGenerator random) {
            moved = false;
            shadow = shadow == null ? null : step(cheap, shadow, random);
        }

        F finish(F state, RandomGenerator random) {
            F lifted = null;
            if (shadow != null) {
                // Each step began with a refresh. With one more the run reads the same backwards, so it is reversible.
                G end = surrogate.refresh(shadow, random);
                lifted = surrogate.lift(
                        end, state, state.score() + Variates.logUniform(random) + end.score() - startScore);
            }
            runs++;
            refusals += lifted == null ? 1 : 0;
            return lifted == null ? state : lifted;
        }
    }
}
