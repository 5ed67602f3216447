package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static PoissonBars.Builder quick() {
        return PoissonBars.builder().warmup(2000).iterations(5000);
    }

    private static PoissonBars.Builder bic() {
        return quick().coefficientPrior(GlmPrior.BIC);
    }

    /** A bump on a floor, on [0, 2]. */
    private double[] times(int count) {
        return tabulate(count, i -> i % 2 == 0 ? random.nextDouble(2) : 0.8 + 0.08 * random.nextGaussian());
    }

    @Test
    void veryFineBinsGiveTheSameFixedKnotFit() {
        EventTimes events = EventTimes.of(times(500), 0, 2).withTrials(7);
        Knots knots = Knots.of(0.2, 0.35, 0.4, 0.45, 0.7);
        CurveModel<Scored<Knots>> exact = bic().build().model(events);
        CurveModel<Scored<Knots>> binned = bic().build().model(events.binned(1e-5));
        double[] at = new Domain(0, 2).grid(30);
        assertThat(exact.bestSpline(exact.newLikelihood().score(knots)).values(at))
                .containsExactly(
                        binned.bestSpline(binned.newLikelihood().score(knots)).values(at), within(1e-4));
    }

    @Test
    void theScoreIsTheLikelihoodOfTheBestCurveEvenWhereItIsSteep() {
        double[] burst = tabulate(40, i -> 0.8 + 0.004 * random.nextGaussian());
        CurveModel<Scored<Knots>> model = bic().build().model(EventTimes.of(burst, 0, 2));
        Scored<Knots> state = model.newLikelihood().score(Knots.of(0.3, 0.4, 0.6));
        Spline best = model.bestSpline(state).plus(Math.log(2));
        double[] fine = best.values(tabulate(400_000, i -> (i + 0.5) / 200_000));
        double direct = Arrays.stream(best.values(burst)).sum()
                + Arrays.stream(fine).map(f -> f / 2 - Math.exp(f)).average().orElseThrow();
        assertThat(state.score()).isCloseTo(direct - 2 * Math.log(40), within(1e-4));
    }

    @Test
    void knotCountAgreesWithIntegrationOverTheKnots() {
        EventTimes events = EventTimes.of(times(16), 0, 2);
        Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood =
                bic().build().model(events).newLikelihood();
        double[] evidence = new double[2];
        for (int i = 0; i < 150; i++) {
            evidence[0] += Math.exp(likelihood.score(Knots.of((i + 0.5) / 150)).score()) / 150;
            for (int j = 0; j < 151; j++) {
                evidence[1] += Math.exp(likelihood
                                .score(Knots.of((i + 0.5) / 150, (j + 0.5) / 151))
                                .score())
                        / (150 * 151);
            }
        }
        PoissonFit fit =
                bic().knots(SizePrior.uniform(1, 2)).iterations(50_000).build().fit(events);
        MonteCarlo.assertMean("k", fit.knotCount(), 1 + evidence[1] / (evidence[0] + evidence[1]));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void aFewEventsGiveAFiniteRateWhoseAreaIsGamma(int count) {
        PoissonFit fit = quick().build().fit(EventTimes.of(times(count), 0, 2).withTrials(4));
        double average = (count + 0.5) / 8;
        assertThat(fit.curve().estimates(fit.range().grid(500), 0.95))
                .allMatch(rate -> rate.mean() > average / 3 && rate.mean() < 2.5 * average);
        assertThat(fit.peak().height().mean()).isLessThan(4 * average);
        double[] areas = fit.curve().features(fit.range()).area().values();
        double median = new GammaDistribution(count + 0.5, 0.25).inverseCumulativeProbability(0.5);
        MonteCarlo.assertMean(
                "area below its median",
                Sample.of(
                        Arrays.stream(areas).map(area -> area < median ? 1 : 0).toArray()),
                0.5);
    }

    @ParameterizedTest
    @CsvSource({"1000,3000", "20,200000"})
    void roundedTimesGiveNoNeedles(int ticks, int count) {
        EventTimes events = EventTimes.of(tabulate(count, i -> random.nextInt(ticks) / (double) ticks), 0, 1);
        assertThat(events.clockStep()).isCloseTo(1.0 / ticks, within(1e-12));
        assertThat(quick().build().fit(events).peak().height().quantile(0.975)).isCloseTo(count, withinPercentage(25));
    }

    @Test
    void aRhythmInTheRateIsFound() {
        double[] times = random.doubles(6000)
                .filter(t -> 2 * random.nextDouble() < 1 + 0.8 * Math.sin(50 * Math.PI * t))
                .toArray();
        PoissonFit fit =
                PoissonBars.builder().chains(2).iterations(1000).build().fit(EventTimes.of(times, 0, 1));
        // The crest and the trough of the tenth cycle are at 5400 and 600.
        assertThat(fit.curve().at(9.25 / 25).mean()).isGreaterThan(4000);
        assertThat(fit.curve().at(9.75 / 25).mean()).isLessThan(1500);
    }

    @Test
    void binsHoldTheirLeftEdgeAndAShortOneHasLessExposure() {
        EventTimes events =
                EventTimes.of(new double[] {0.3, 0.7, 0.75, -0.1, 2}, 0, 0.75).withTrials(2);
        BinnedCounts bins = events.binned(0.1);
        assertThat(events.outside()).isEqualTo(2);
        assertThat(tabulate(bins.size(), bins::count)).containsExactly(0, 0, 0, 1, 0, 0, 0, 2);
        assertThat(bins.exposure(7)).isCloseTo(0.1, within(1e-12));
        assertThat(EventTimes.of(new double[0], 0, 2.1).binned(0.3).size()).isEqualTo(7);
    }

    @Test
    void theThreeWaysOfDrawingAgreeWhereCountsAreLarge() {
        BinnedCounts counts = EventTimes.of(times(20_000), 0, 2).binned(0.02);
        List<PoissonFit> fits = Stream.of(
                        CoefficientDraws.exact(), CoefficientDraws.metropolis(), CoefficientDraws.importance())
                .map(method -> quick().iterations(40_000)
                        .coefficientDraws(method)
                        .build()
                        .fit(counts))
                .toList();
        for (PoissonFit fit : fits.subList(1, 3)) {
            MonteCarlo.assertSameMean(
                    "peak", fit.peak().height(), fits.get(0).peak().height());
            assertThat(fit.totalCount().standardDeviation()).isCloseTo(Math.sqrt(20_000), withinPercentage(6));
        }
        assertThat(fits.get(0).importanceEss()).isEmpty();
        assertThat(fits.get(2).importanceEss().orElseThrow()).isBetween(3000.0, 4000.0);
    }

    @Test
    void importanceWeightsCorrectTheSkewOfAFewEvents() {
        // Unweighted draws would overstate the total.
        PoissonFit fit = quick().knots(SizePrior.uniform(0, 0))
                .iterations(20_000)
                .thin(1)
                .coefficientDraws(CoefficientDraws.importance())
                .build()
                .fit(EventTimes.of(times(8), 0, 2));
        MonteCarlo.assertMean("total", fit.totalCount(), 8.5);
    }
}
