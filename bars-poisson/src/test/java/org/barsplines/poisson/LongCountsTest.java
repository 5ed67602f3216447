package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.Subchains;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** Many bins, where most steps are taken under a surrogate. */
class LongCountsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theSurrogateRanksKnotsAsTheLikelihoodDoes() {
        double[] x = tabulate(5000, i -> i);
        double[] counts =
                tabulate(5000, i -> Math.rint(50 * Math.exp(Math.sin(i / 800.0)) + 5 * random.nextGaussian() + 10));
        Likelihood<Knots, GlmState, SplineDraw> exact =
                PoissonBars.builder().build().model(BinnedCounts.of(x, counts)).newLikelihood();
        GlmState near = exact.score(Knots.evenlySpaced(8));
        Surrogate<Knots, GlmState, ?> surrogate = exact.surrogate(near);
        double offset = near.score() - surrogate.shadow(near).score();
        for (int size : new int[] {6, 7, 12, 30}) {
            Knots knots = Knots.evenlySpaced(size);
            assertThat(Math.abs(exact.score(knots).score() - near.score())).isGreaterThan(1);
            assertThat(surrogate.score(knots).score() + offset)
                    .isCloseTo(exact.score(knots).score(), within(0.1));
        }
    }

    /** Plain reversible jumps, which OverdispersionTest compares with integration, give the other answer. */
    @Test
    void guidedUpdatesOfThetaAndCheapStepsLeaveThePosteriorAlone() {
        double[] counts =
                tabulate(300, i -> Math.rint(20 * Math.exp(Math.sin(i / 60.0)) * Variates.gamma(4, random) / 4));
        DispersedCountsModel model = new DispersedCountsModel(
                new CountsModel(
                        BinnedCounts.of(tabulate(300, i -> i), counts),
                        null,
                        CoefficientDraws.exact(),
                        GlmPrior.RANDOM_WALK),
                Noise.of(Noise.OVERDISPERSED));
        Draws<SplineDraw> cheap = draws(model, true);
        Draws<SplineDraw> plain = draws(model, false);
        ToDoubleFunction<SplineDraw> theta = draw -> draw.noise().strength(Noise.OVERDISPERSED);
        double middle = plain.sample(theta).mean();
        Map.<String, ToDoubleFunction<SplineDraw>>of(
                        "1/θ", theta,
                        "its spread", draw -> Math.abs(theta.applyAsDouble(draw) - middle),
                        "knots", draw -> draw.spline().knots().size(),
                        "the curve", draw -> draw.spline().value(100))
                .forEach((what, statistic) ->
                        MonteCarlo.assertSameMean(what, cheap.sample(statistic), plain.sample(statistic)));
    }

    private Draws<SplineDraw> draws(DispersedCountsModel model, boolean cheaply) {
        Likelihood<Knots, GlmState, SplineDraw> likelihood = model.newLikelihood();
        SizePrior sizes = SizePrior.uniform(1, 8);
        Prior<Knots> prior = Prior.independentParts(sizes, knots -> 0);
        Proposal<Knots> moves = KnotMoves.multiScale().proposal(sizes, 0.01);
        Subchains<Knots, GlmState> subchains = new Subchains<>(likelihood, prior, moves, 4000);
        Sampler<GlmState> sampler = cheaply ? subchains : new ReversibleJump<>(likelihood, prior, moves);
        GlmState[] state = {likelihood.score(Knots.evenlySpaced(3))};
        for (int step = 0; step < 2000; step++) {
            state[0] = sampler.step(state[0], random);
        }
        subchains.stopAdapting();
        return MonteCarlo.repeat(2500, () -> {
            for (int step = 0; step < 30; step++) {
                state[0] = sampler.step(state[0], random);
            }
            return likelihood.draw(state[0], random);
        });
    }
}
