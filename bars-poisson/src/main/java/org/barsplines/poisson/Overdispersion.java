package org.barsplines.poisson;

import java.util.random.RandomGenerator;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmLikelihood;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.glm.internal.CondensedFamily;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;

/**
 * Negative binomial noise on counts. A priori the excess of variance over Poisson's at the mean count is log-normal,
 * with a median of twice that variance.
 */
final class Overdispersion {
    static final String PRIOR =
            "negative binomial, with theta = 0.2 + mean count / excess and ln excess ~ N(ln 2, 1.7^2)";

    private static final double USUAL_EXCESS = 2;
    private static final double LOG_SPREAD = 1.7;
    /** This is added to θ. Below it, zeros hardly bound a rate from above, and its posterior mean runs away. */
    private static final double LEAST_THETA = 0.2;

    private static final int FITTING_STEPS = 30;

    private final Noise noise;
    private final NegativeBinomial counts;
    private final double meanCount;
    /** About the posterior spread of the parameter, where the counts are clearly overdispersed. */
    private final double stride;

    Overdispersion(Noise noise, PooledBins bins) {
        this.noise = noise;
        counts = new NegativeBinomial(bins);
        meanCount = Math.max(Moments.mean(bins.rowCounts), 1.0 / bins.rowCounts.length);
        stride = 3 / Math.sqrt(bins.rowCounts.length);
    }

    static double inverseTheta(double parameter, double meanCount) {
        return 1 / (LEAST_THETA + meanCount / (USUAL_EXCESS * Math.exp(LOG_SPREAD * parameter)));
    }

    /** The noise for a parameter that is standard Normal a priori. */
    NoiseDraw at(double parameter) {
        return NoiseDraw.PLAIN.with(Noise.OVERDISPERSED, inverseTheta(parameter, meanCount), parameter);
    }

    Family family(NoiseDraw draw) {
        Family rows = counts.at(1 / draw.strength(Noise.OVERDISPERSED));
        return counts.condensation == null ? rows : new CondensedFamily(rows, counts.condensation);
    }

    /** A start in which it explains all that it can of what these knots leave. */
    GlmState fit(GlmLikelihood likelihood, GlmState state, RandomGenerator random) {
        GlmState fitted = attempt(likelihood, state, at(0), Double.POSITIVE_INFINITY, random);
        for (int step = 0; step < FITTING_STEPS; step++) {
            fitted = moveTheta(likelihood, fitted, random);
        }
        return fitted;
    }

    /** Switches it on, with θ from its prior, or off; and then moves θ. The coefficients are integrated out. */
    Sampler<GlmState> kernel(GlmLikelihood likelihood) {
        return (state, random) -> {
            GlmState next = state;
            if (!noise.isForced() && random.nextBoolean()) {
                next = state.noise().isPlain()
                        ? attempt(likelihood, state, at(random.nextGaussian()), noise.logOdds(), random)
                        : attempt(likelihood, state, NoiseDraw.PLAIN, -noise.logOdds(), random);
            }
            return moveTheta(likelihood, next, random);
        };
    }

    private GlmState moveTheta(GlmLikelihood likelihood, GlmState state, RandomGenerator random) {
        if (state.noise().isPlain()) {
            return state;
        }
        double from = state.noise().parameters(Noise.OVERDISPERSED)[0];
        double to = from + (random.nextInt(4) == 0 ? 1 : stride) * random.nextGaussian();
        return attempt(likelihood, state, at(to), (from * from - to * to) / 2, random);
    }

    private static GlmState attempt(
            GlmLikelihood likelihood, GlmState state, NoiseDraw proposed, double logOdds, RandomGenerator random) {
        GlmState moved = likelihood.under(proposed, state, state.score() + Variates.logUniform(random) - logOdds);
        return moved == null ? state : moved;
    }
}
