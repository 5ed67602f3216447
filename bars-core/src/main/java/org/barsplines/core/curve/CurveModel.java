package org.barsplines.core.curve;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;

/**
 * One data set under one model: all that {@link CurveSampler} needs in order to fit a free-knot spline. Immutable.
 *
 * @param <F> the state of a chain: the knots, and whatever else is sampled beside them
 */
public interface CurveModel<F extends Scored<Knots>> {
    Design design();

    Link link();

    /** Makes the likelihood for one chain. */
    Likelihood<Knots, F, SplineDraw> newLikelihood();

    /**
     * Makes one chain's kernel for an iteration, which tries one move of the knots and updates all other state.
     *
     * @param movesNoise false to hold the noise as it is
     */
    default Sampler<F> newSweep(Prior<Knots> prior, Proposal<Knots> proposal, boolean movesNoise) {
        return new ReversibleJump<>(newLikelihood(), prior, proposal);
    }

    /** The prior on knots if the user names none. */
    default KnotPrior defaultKnotPrior() {
        return KnotPrior.published();
    }

    /** The kinds of noise that the model imposes, or among which it lets the data choose. */
    default Noise noise() {
        return Noise.plain();
    }

    /** The noise that a state holds. */
    default NoiseDraw noiseOf(F state) {
        return NoiseDraw.PLAIN;
    }

    /** The priors on all but the knots, in words and figures, by the name of what they are on. */
    default Map<String, String> priors() {
        return Map.of();
    }

    /** The state on the same knots whose prior on the coefficients suits them best. It serves only as a start. */
    default F tune(F state) {
        return state;
    }

    /**
     * States on the same knots in which noise explains what the knots of a search would otherwise follow. A chain
     * seldom crosses between such explanations, so each gets a pilot run.
     */
    default List<F> noisyStarts(F simplest, RandomGenerator random) {
        return List.of();
    }

    /** What to add to a state's score, so that it compares with states far from it. Only pilots ask. */
    default double logShareOfRest(F state) {
        return 0;
    }

    /** The maximum-likelihood spline on a scored knot set. */
    Spline bestSpline(F state);

    /** A length of run that suits the cost of a step. */
    RunLength defaultLength();

    /** The most evenly spread knots that these data could support, up to which a dense start is sought. */
    default int finestGrid() {
        return design().distinctCount() * 2 / 5;
    }

    /** The curves of a model that has several. That in x is the first. */
    default List<Term> terms() {
        return List.of();
    }

    /** The names of the parameters in a {@link SplineDraw}. */
    default List<String> parameterNames() {
        return List.of();
    }

    /** What a user should know about these data, given the best-scoring knot set. */
    default List<String> warnings(F best) {
        return List.of();
    }
}
