package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.TrueSweep;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many bins, where most steps are taken under a surrogate. */
class LongCountsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** The counts are sparse or large, on even or crowded x, and leap at one place. */
    @ParameterizedTest
    @CsvSource({"0.05, 1", "50, 1", "5000, 1.5"})
    void nodesGiveTheScoresAndCurvesThatTheRowsDo(double mean, double crowding) {
        int size = 20_001;
        double[] x = tabulate(size, i -> Math.pow(i / (double) size, crowding));
        double[] counts = tabulate(
                size,
                i -> Math.floor(random.nextDouble()
                        + mean
                                * Math.exp(2 * Math.sin(9 * x[i]) + (x[i] > 0.6 ? 2 : 0))
                                * Variates.gamma(4, random)
                                / 4));
        CountsModel plain = CountsModel.of(
                BinnedCounts.of(x, counts).withExposure(tabulate(size, i -> 3)),
                null,
                CoefficientDraws.exact(),
                GlmPrior.RANDOM_WALK,
                Noise.plain());
        NegativeBinomial law = new NegativeBinomial(plain.bins);
        int[] visits = {0};
        Family family = law.at(4);
        Family counted = (from, to, eta, gradient, curvature) -> {
            visits[0] += to - from;
            return family.evaluate(from, to, eta, gradient, curvature);
        };
        for (Knots knots :
                List.of(Knots.of(0.5), Knots.evenlySpaced(12), Knots.of(0.2, 0.598, 0.599, 0.601, 0.602, 0.8))) {
            visits[0] = 0;
            GlmState byRows = under(plain, counted).newLikelihood().score(knots);
            int rowVisits = visits[0];
            GlmState byNodes = under(plain, new CondensedFamily(counted, law.condensation))
                    .newLikelihood()
                    .score(knots);
            assertThat(visits[0] - rowVisits).isLessThan(rowVisits / 4);
            assertThat(byNodes.score()).isCloseTo(byRows.score(), within(1e-5));
            assertThat(plain.bestSpline(byNodes).coefficients())
                    .containsExactly(plain.bestSpline(byRows).coefficients(), within(1e-6));
            Spline curve = plain.bestSpline(byRows);
            assertThat(plain.bins.quickTotal(curve) / plain.bins.total(curve)).isCloseTo(1, within(1e-9));
        }
    }

    private static GlmModel under(CountsModel counts, Family family) {
        return new GlmModel(counts.design(), family, Link.LOG, CoefficientDraws.exact(), GlmPrior.RANDOM_WALK);
    }

    /** True steps alone give the other answer. */
    @Test
    void cheapStepsAndUpdatesOfThetaLeaveThePosteriorAlone() {
        double[] counts =
                tabulate(300, i -> Math.rint(20 * Math.exp(Math.sin(i / 60.0)) * Variates.gamma(4, random) / 4));
        CountsModel model = CountsModel.of(
                BinnedCounts.of(tabulate(300, i -> i), counts),
                null,
                CoefficientDraws.exact(),
                GlmPrior.RANDOM_WALK,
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

    private Draws<SplineDraw> draws(CountsModel model, boolean cheaply) {
        Likelihood<Knots, GlmState, SplineDraw> likelihood = model.newLikelihood();
        SizePrior sizes = SizePrior.uniform(1, 8);
        Prior<Knots> prior = Prior.independentParts(sizes, knots -> 0);
        Proposal<Knots> moves = KnotMoves.multiScale().proposal(sizes, 0.01);
        Sampler<GlmState> sampler = cheaply ? model.newSweep(prior, moves, true) : TrueSweep.of(model, prior, moves);
        GlmState[] state = {likelihood.score(Knots.evenlySpaced(3))};
        for (int step = 0; step < 2000; step++) {
            state[0] = sampler.step(state[0], random);
        }
        sampler.endWarmup();
        return MonteCarlo.repeat(2500, () -> {
            for (int step = 0; step < 30; step++) {
                state[0] = sampler.step(state[0], random);
            }
            return likelihood.draw(state[0], random);
        });
    }
}
