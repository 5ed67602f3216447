package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.term.internal.TrueSweep;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.Sweeps;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many bins, where most steps are taken under a stand-in. */
class LongCountsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** The counts are sparse or large, on even or crowded x, and leap at one place. */
    @ParameterizedTest
    @CsvSource({"0.05, 1", "50, 1", "5000, 1.5"})
    void nodesGiveTheTotalThatTheRowsDo(double mean, double crowding) {
        int size = 20_001;
        double[] x = tabulate(size, i -> Math.pow(i / (double) size, crowding));
        double[] counts = tabulate(
                size,
                i -> Math.floor(random.nextDouble()
                        + mean
                                * Math.exp(2 * Math.sin(9 * x[i]) + (x[i] > 0.6 ? 2 : 0))
                                * Variates.gamma(4, random)
                                / 4));
        double[] exposures = tabulate(size, i -> 3 + i % 2);
        CurveModel<Scored<Knots>> model = PoissonBars.builder()
                .noise(Noise.plain())
                .build()
                .model(BinnedCounts.of(x, counts).withExposure(exposures));
        Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood = model.newLikelihood();
        for (Knots knots :
                List.of(Knots.of(0.5), Knots.evenlySpaced(12), Knots.of(0.2, 0.598, 0.599, 0.601, 0.602, 0.8))) {
            SplineDraw draw = likelihood.draw(likelihood.score(knots), random);
            double total = Moments.dot(
                    exposures,
                    Arrays.stream(draw.spline().values(x)).map(Math::exp).toArray());
            assertThat(draw.parameter(0) / total).isCloseTo(1, within(1e-9));
        }
    }

    /** True steps alone give the other answer. */
    @Test
    @Tag("long")
    void cheapStepsAndUpdatesOfThetaLeaveThePosteriorAlone() {
        double[] counts =
                tabulate(300, i -> Math.rint(20 * Math.exp(Math.sin(i / 60.0)) * Variates.gamma(4, random) / 4));
        CountsModel model = CountsModel.of(
                BinnedCounts.of(tabulate(300, i -> i), counts),
                null,
                CoefficientDraws.exact(),
                GlmPrior.RANDOM_WALK,
                Noise.of(Noise.OVERDISPERSED),
                null);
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
        SizePrior sizes = SizePrior.uniform(1, 8);
        Prior<Knots> prior = Prior.independentParts(sizes, knots -> 0);
        Proposal<Knots> moves = KnotMoves.multiScale().proposal(sizes, 0.01);
        Sampler<Scored<Knots>> sampler =
                cheaply ? model.newSweep(prior, moves, true) : TrueSweep.of(model, prior, moves);
        return new Sweeps(2000, 2500, 30)
                .run(model, sampler, model.newLikelihood().score(Knots.evenlySpaced(3)), random);
    }
}
