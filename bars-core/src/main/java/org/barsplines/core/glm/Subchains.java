package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Takes most iterations under a {@link WalkSurrogate}. The end of each run of them is proposed to the true likelihood,
 * so the posterior is unchanged (Liu 2001, section 9.4). True iterations follow, which reach what the surrogate
 * misjudges. During the warm-up the surrogate follows the chain, and the share of its runs that are refused decides how
 * many true iterations there are.
 */
final class Subchains implements Sampler<GlmState> {
    /** Draws come from true states, so a chain needs about so many runs. */
    private static final int RUNS_PER_CHAIN = 200;

    private static final int SHORTEST_RUN = 20;
    /** A surrogate is poor while more than this share of its runs is refused. */
    private static final double MOST_REFUSED = 0.25;

    private final WalkLikelihood likelihood;
    private final Sampler<GlmState> exact;
    private final Prior<Knots> prior;
    private final Proposal<Knots> proposal;
    private final int runLength;

    private @Nullable WalkSurrogate surrogate;
    private @Nullable Run run;
    private int trueLeft;
    private boolean adapting = true;
    /** The runs of the warm-up, with a few imagined ones that were not refused. */
    private double runs = 4;

    private double refusals;

    /** Takes the true sweep, and the number of iterations that a chain may be expected to have. */
    Subchains(
            WalkLikelihood likelihood,
            Sampler<GlmState> exact,
            Prior<Knots> prior,
            Proposal<Knots> proposal,
            int usual) {
        this.likelihood = likelihood;
        this.exact = exact;
        this.prior = prior;
        this.proposal = proposal;
        runLength = Math.max(SHORTEST_RUN, usual / RUNS_PER_CHAIN);
    }

    @Override
    public void endWarmup() {
        adapting = false;
        exact.endWarmup();
    }

    @Override
    public GlmState step(GlmState state, RandomGenerator random) {
        if (run == null && trueLeft == 0) {
            surrogate = adapting || surrogate == null ? likelihood.surrogate(state) : surrogate;
            WalkSurrogate.State shadow = surrogate.shadow(state);
            run = shadow == null ? null : new Run(surrogate, shadow);
            trueLeft = refusals > MOST_REFUSED * runs ? 2 * SHORTEST_RUN : 1;
        }
        if (run == null) {
            trueLeft--;
            return exact.step(state, random);
        }
        if (run.advance(random) < runLength) {
            return state;
        }
        GlmState lifted = run.finish(state, random);
        run = null;
        runs += adapting ? 1 : 0;
        refusals += adapting && lifted == null ? 1 : 0;
        return lifted == null ? state : lifted;
    }

    private final class Run {
        private final WalkSurrogate cheap;
        private final Sampler<WalkSurrogate.State> knots;
        private final double startScore;
        private WalkSurrogate.State shadow;
        private int steps;

        Run(WalkSurrogate cheap, WalkSurrogate.State start) {
            this.cheap = cheap;
            knots = new ReversibleJump<>(cheap, prior, proposal);
            shadow = start;
            startScore = start.score();
        }

        int advance(RandomGenerator random) {
            shadow = knots.step(cheap.moveRoughness(shadow, random), random);
            return ++steps;
        }

        @Nullable
        GlmState finish(GlmState from, RandomGenerator random) {
            // With one more move of the roughness the run reads the same backwards, so it is reversible.
            WalkSurrogate.State end = cheap.moveRoughness(shadow, random);
            return cheap.lift(end, from, from.score() + Variates.logUniform(random) + end.score() - startScore);
        }
    }
}
