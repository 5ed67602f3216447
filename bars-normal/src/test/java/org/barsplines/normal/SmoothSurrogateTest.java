package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.Subchains;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** A long correlated series, with weights and a covariate. */
class SmoothSurrogateTest {
    private static final int SIZE = 3000;
    private static final SizePrior SIZES = SizePrior.uniform(1, 12);
    private static final Prior<Knots> PRIOR = Prior.independentParts(SIZES, knots -> 0);
    private static final Knots START = Knots.evenlySpaced(4);

    private final SplittableRandom random = new SplittableRandom(1);
    private final NormalModel model = model();

    private NormalModel model() {
        double[] x = new Domain(0, 1).grid(SIZE);
        double[] z = random.doubles(SIZE).toArray();
        double[] weights = tabulate(SIZE, i -> 1 + x[i]);
        double[] y = new double[SIZE];
        double noise = 0;
        for (int i = 0; i < SIZE; i++) {
            noise = 0.7 * noise + random.nextGaussian();
            y[i] = 3 * Math.sin(7 * x[i]) + 2 * z[i] + noise / Math.sqrt(weights[i]);
        }
        return new NormalModel(
                Observations.of(x, y).withWeights(weights).withCovariate("z", z),
                null,
                CoefficientPrior.RANDOM_WALK,
                SIZES);
    }

    private NormalState settled(Likelihood<Knots, NormalState, SplineDraw> likelihood) {
        NormalState state = likelihood.score(START);
        for (int step = 0; step < 2000; step++) {
            state = likelihood.refresh(state, random);
        }
        return state;
    }

    private Likelihood<Knots, NormalState, SplineDraw> likelihood(Noise noise) {
        return NoisyNormalModel.of(model, noise).newLikelihood();
    }

    @Test
    void itRanksKnotsAsTheTrueLikelihoodDoes() {
        Likelihood<Knots, NormalState, SplineDraw> exact = likelihood(Noise.of(Noise.CORRELATED));
        NormalState state = settled(exact);
        Surrogate<Knots, NormalState, ?> cheap = exact.surrogate(state);
        Scored<Knots> shadow = cheap.shadow(state);
        for (Knots knots : new Knots[] {Knots.of(0.3, 0.6), Knots.of(0.2, 0.25, 0.7), Knots.evenlySpaced(9)}) {
            assertThat(cheap.score(knots).score() - shadow.score())
                    .isCloseTo(exact.score(knots).score() - state.score(), within(0.3));
        }
    }

    @Test
    void thereIsNoneForOtherNoiseOrForKnotsAsCloseAsTheNoisesMemory() {
        Likelihood<Knots, NormalState, SplineDraw> heavy = likelihood(Noise.of(Noise.CORRELATED, Noise.HEAVY_TAILED));
        assertThat(heavy.surrogate(settled(heavy))).isNull();
        Likelihood<Knots, NormalState, SplineDraw> exact = likelihood(Noise.of(Noise.CORRELATED));
        settled(exact);
        assertThat(exact.surrogate(exact.score(Knots.of(0.2, 0.5, 0.501, 0.502, 0.503, 0.504, 0.8))))
                .isNull();
    }

    @Test
    void itsChainHasThePosteriorOfTrueSteps() {
        Draws<SplineDraw> cheap = chain(true);
        Draws<SplineDraw> exact = chain(false);
        Map.<String, ToDoubleFunction<SplineDraw>>of(
                        "k", draw -> draw.spline().knots().size(),
                        "rho", draw -> draw.noise().strength(Noise.CORRELATED),
                        "the effect", draw -> draw.parameter(1),
                        "the curve", draw -> draw.spline().value(0.25),
                        "its curvature",
                                draw -> draw.spline().slope(0.7) - draw.spline().slope(0.65))
                .forEach((name, figure) -> MonteCarlo.assertSameMean(name, cheap.sample(figure), exact.sample(figure)));
    }

    private Draws<SplineDraw> chain(boolean cheaply) {
        Likelihood<Knots, NormalState, SplineDraw> likelihood = likelihood(Noise.of(Noise.CORRELATED));
        Proposal<Knots> moves = KnotMoves.multiScale().proposal(SIZES, 1.0 / SIZE);
        Subchains<Knots, NormalState> subchains = new Subchains<>(likelihood, PRIOR, moves, 30_000);
        subchains.stopAdapting();
        Sampler<NormalState> sampler = cheaply ? subchains : new ReversibleJump<>(likelihood, PRIOR, moves);
        NormalState[] state = {settled(likelihood)};
        return MonteCarlo.repeat(1500, () -> {
            for (int step = 0; step < 151; step++) {
                state[0] = sampler.step(state[0], random);
            }
            return likelihood.draw(state[0], random);
        });
    }
}
