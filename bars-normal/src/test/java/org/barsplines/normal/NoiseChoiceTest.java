package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.noise.Noise.HEAVY_TAILED;
import static org.barsplines.core.noise.Noise.VARYING;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.check.Check;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.SecondOrder;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a caller sees of the noise. */
class NoiseChoiceTest {
    private static final int SIZE = 200;
    private static final Noise ALL = Noise.of(VARYING, HEAVY_TAILED, CORRELATED);

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = new Domain(0, 1).grid(SIZE);
    private final double[] white = Variates.normals(SIZE, random);

    private static NormalBars.Builder quick() {
        return NormalBars.builder().chains(2).warmup(2000).iterations(5000);
    }

    private Observations sineWith(IntToDoubleFunction added) {
        return Observations.of(x, tabulate(SIZE, i -> 2 * Math.sin(6 * x[i]) + added.applyAsDouble(i)));
    }

    private double[] autoregression(double first, double second) {
        double[] series = white.clone();
        Arrays.setAll(series, i -> white[i] + (i < 2 ? 0 : first * series[i - 1] + second * series[i - 2]));
        return series;
    }

    private static void assertCovers(Sample sample, double truth) {
        assertThat(truth).isBetween(sample.quantile(0.001), sample.quantile(0.999));
    }

    @Test
    void correlatedNoiseIsFoundAndNotTakenForSignal() {
        double[] noise = autoregression(0.7, 0);
        NormalFit fit = quick().build().fit(sineWith(i -> 0.2 * noise[i]));
        assertThat(fit.noise().chosen()).containsExactly(CORRELATED);
        assertCovers(fit.noise().strength(CORRELATED), 0.7);
        assertCovers(fit.sigma(), 0.2 / Math.sqrt(1 - 0.7 * 0.7));
        assertThat(fit.knotCount().mean()).isLessThan(8);
        assertThat(fit.modelChecks().passed()).isTrue();
    }

    /** Knots can follow such noise and leave tidy residuals, and the intervals then cover about half of the time. */
    @Test
    @Tag("long")
    void strongCorrelationInAShortSeriesWidensTheIntervals() {
        NormalBars bars = quick().warmup(1000).iterations(2000).build();
        double[] times = tabulate(60, i -> i);
        double covered = 0;
        for (int set = 0; set < 30; set++) {
            double[] y = Variates.normals(times.length, random);
            Arrays.setAll(y, i -> i == 0 ? 1.4 * y[0] : y[i] + 0.7 * y[i - 1]);
            covered += bars.fit(Observations.of(times, y)).curve().estimates(times, 0.95).stream()
                    .filter(estimate -> estimate.lower() < 0 && estimate.upper() > 0)
                    .count();
        }
        assertThat(covered / 30 / times.length).isGreaterThan(0.85);
    }

    @Test
    void outliersAreFlaggedInTheOrderGivenAndLeaveTheCurveAlone() {
        double[] backwards = tabulate(SIZE, i -> 1 - x[i]);
        double[] y = tabulate(SIZE, i -> 2 * Math.sin(6 * backwards[i]) + 0.2 * white[i] + (i % 45 == 20 ? 5 : 0));
        NormalFit fit = quick().build().fit(Observations.of(backwards, y));
        assertThat(fit.noise().chosen()).containsExactly(HEAVY_TAILED);
        assertThat(IntStream.range(0, SIZE).filter(fit.rowChecks()::isOutlier)).containsExactly(20, 65, 110, 155);
        assertCovers(fit.curve().at(backwards[65]), 2 * Math.sin(6 * backwards[65]));
    }

    @Test
    void varyingNoiseIsFoundAndTheIntervalsFollowIt() {
        // Each tenth of the data is scaled to the very spread that is looked for.
        double[] spreads =
                tabulate(10, j -> Math.sqrt(Moments.variance(Arrays.copyOfRange(white, 20 * j, 20 * j + 20))));
        NormalFit fit = quick().build().fit(sineWith(i -> 0.05 * Math.exp(3 * x[i]) * white[i] / spreads[i / 20]));
        assertThat(fit.noise().chosen()).containsExactly(VARYING);
        for (double at : new double[] {0.1, 0.9}) {
            assertCovers(
                    fit.draws()
                            .map(draw -> draw.coefficients())
                            .sample(draw -> draw.parameter(0) * draw.noise().relativeSigma(new double[] {at})[0]),
                    0.05 * Math.exp(3 * at));
        }
        assertThat(fit.curve().at(0.9).standardDeviation())
                .isGreaterThan(3 * fit.curve().at(0.1).standardDeviation());
    }

    @Test
    @Tag("long")
    void aNarrowPeakAJumpAndARhythmStaySignal() {
        for (IntToDoubleFunction feature : List.<IntToDoubleFunction>of(
                i -> 3 * Math.exp(-Math.pow((i - 120) / 1.5, 2) / 2),
                i -> i < 120 ? 0 : 3,
                i -> Math.cos(2 * Math.PI * i / 20))) {
            NormalFit fit = NormalBars.builder().build().fit(sineWith(i -> feature.applyAsDouble(i) + 0.2 * white[i]));
            // Three standard errors of σ are 0.03; the rhythm would raise it to 0.7.
            assertThat(fit.sigma().quantile(0.5)).isCloseTo(0.2, within(0.03));
            assertThat(fit.curve().at(x[120]).mean())
                    .isCloseTo(2 * Math.sin(6 * x[120]) + feature.applyAsDouble(120), within(0.6));
        }
    }

    /** One data set of these is often got right by luck. */
    private List<NormalFit> tenFits(IntToDoubleFunction added) {
        NormalBars bars = quick().chains(1).warmup(500).iterations(1000).build();
        return Stream.generate(() -> bars.fit(sineWith(added))).limit(10).toList();
    }

    @Test
    void outliersSoCommonThatTheyMeetByChanceAreNotTakenForAFeature() {
        assertThat(tenFits(i -> (random.nextDouble() < 0.2 ? 1 : 0.2) * random.nextGaussian()))
                .allSatisfy(fit -> assertThat(fit.noise().chosen()).contains(HEAVY_TAILED));
    }

    /** About one burst in twenty does swing like an oscillation; three in ten would then be a chance of 1%. */
    @Test
    void aBurstOfNoiseIsSeldomTakenForAnOscillation() {
        assertThat(tenFits(i -> (1.4 * Math.exp(-Math.pow((i - 100) / 5.0, 2) / 2) + 0.2) * random.nextGaussian()))
                .filteredOn(fit -> fit.noise().chosen().isEmpty())
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void cleanDataGetTheCurveOfPlainNoise() {
        Observations clean = sineWith(i -> 0.2 * white[i]);
        NormalFit fit = quick().build().fit(clean);
        Sample plain = quick().noise(Noise.plain()).build().fit(clean).curve().at(0.3);
        assertThat(fit.noise().chosen()).isEmpty();
        assertThat(fit.curve().at(0.3).mean()).isCloseTo(plain.mean(), within(plain.standardDeviation() / 4));
    }

    /** Each has an explanation by knots and one by noise, and the seed must not choose between them. */
    @Test
    @Tag("long")
    void seedsAgreeOnTheNoise() {
        double[] times = tabulate(50, i -> i);
        double[] series = autoregression(0.65, 0);
        for (Observations data : List.of(
                Observations.of(times, tabulate(50, i -> Math.sin(i / 8.0) + 0.4 * series[i])),
                sineWith(i -> (i < 120 ? 0 : 3) + 0.2 * white[i]))) {
            DoubleSummaryStatistics found = IntStream.rangeClosed(1, 4)
                    .mapToDouble(seed -> NormalBars.builder()
                            .seed(seed)
                            .build()
                            .fit(data)
                            .noise()
                            .probability(CORRELATED))
                    .summaryStatistics();
            assertThat(found.getMax() - found.getMin()).isLessThan(0.15);
        }
    }

    @Test
    void aLineThroughAFewPointsIsCovered() {
        NormalBars bars = quick().chains(1).warmup(500).iterations(2000).build();
        Sample covered = MonteCarlo.repeat(60, () -> {
                    double[] at = tabulate(random.nextInt(5, 9), i -> i);
                    List<Estimate> curve = bars.fit(
                                    Observations.of(at, tabulate(at.length, i -> i + random.nextGaussian())))
                            .curve()
                            .estimates(at, 0.95);
                    return IntStream.range(0, at.length)
                                    .filter(i -> curve.get(i).lower() < i
                                            && i < curve.get(i).upper())
                                    .count()
                            / (double) at.length;
                })
                .sample(share -> share);
        assertThat(covered.mean()).isGreaterThan(0.9 - 2 * covered.standardError());
    }

    /** The scatter of the recorded values holds their rounding already. */
    @Test
    void roundingIsCountedOnceUnderCorrelation() {
        double[] noise = autoregression(0.7, 0);
        double[] recorded = tabulate(SIZE, i -> Math.rint(0.45 * noise[i]));
        NormalFit fit = quick().build().fit(Observations.of(x, recorded));
        assertThat(fit.noise().chosen()).containsExactly(CORRELATED);
        assertThat(fit.sigma().quantile(0.5)).isCloseTo(Math.sqrt(Moments.variance(recorded)), within(0.04));
    }

    @Test
    void thePapersPriorsKeepPlainNoiseUnlessAskedAndTheChecksThenObject() {
        Observations data = sineWith(i -> 0.05 * Math.exp(3 * x[i]) * white[i]);
        NormalBars.Builder papers = quick().coefficientPrior(CoefficientPrior.MIXTURE_G);
        NormalFit plain = papers.build().fit(data);
        assertThat(plain.noise().isPlain()).isTrue();
        assertThat(plain.modelChecks().checks())
                .anyMatch(check -> check.failed() && check.name().equals(Check.SPREAD));
        assertThat(papers.noise(Noise.auto()).build().fit(data).noise().chosen())
                .containsExactly(VARYING);
    }

    @Test
    void anOutsidersCorrelationCanBeImposedOrLeftToTheData() {
        SecondOrder kind = new SecondOrder();
        double[] noise = autoregression(0.3, -0.6);
        for (Noise request : List.of(Noise.of(kind), Noise.among(CORRELATED, kind))) {
            NormalFit fit = quick().noise(request).build().fit(sineWith(i -> 0.2 * noise[i]));
            assertThat(fit.noise().chosen()).containsExactly(kind);
            assertCovers(fit.noise().strength(kind), -0.6);
        }
    }

    /** The brute force is a second fit, in which the row has no say. */
    @Test
    void leavingOutARowUnderCorrelationAgreesWithARefit() {
        int size = 60;
        int row = 31;
        double[] noise = autoregression(0.7, 0);
        double[] at = Arrays.copyOf(x, size);
        double[] y = tabulate(size, i -> 40 * at[i] + 5 * noise[i]);
        NormalBars bars = quick().noise(Noise.of(CORRELATED))
                .knots(SizePrior.uniform(1, 2))
                .iterations(30_000)
                .build();
        double[] indicator = tabulate(size, i -> i == row ? 1 : 0);
        // With a flat prior on the row's own mean, its value says nothing.
        NormalFit refit = bars.fit(Observations.of(at, y).withCovariate("row", indicator));
        Gaps gaps = Gaps.of(refit.design());
        Sample densities = refit.draws().sample(drawn -> {
            SplineDraw draw = drawn.coefficients();
            Filter filter = CORRELATED.filter(draw.noise().parameters(CORRELATED), gaps);
            double[] f = draw.spline().values(at);
            double[] effects = filter.apply(indicator);
            double precision = Moments.dot(effects, effects);
            double pull = Moments.dot(effects, filter.apply(tabulate(size, i -> y[i] - f[i])));
            return new NormalDistribution(y[row] - pull / precision, draw.parameter(0) / Math.sqrt(precision))
                    .density(y[row]);
        });
        // Both sides average over as many draws, so they have about the same error.
        assertThat(Math.exp(bars.fit(Observations.of(at, y)).rowChecks().elpd(row)))
                .isCloseTo(
                        densities.mean(),
                        within(MonteCarlo.STANDARD_ERRORS * Math.sqrt(2) * densities.standardError()));
    }

    @Test
    void dataWithoutNoiseAreReproducedEvenWhenEveryKindIsImposed() {
        double[] few = new Domain(0, 1).grid(40);
        NormalFit fit = quick().noise(ALL).build().fit(Observations.of(few, tabulate(40, i -> Math.exp(few[i]))));
        assertThat(fit.curve().at(0.5).mean()).isCloseTo(Math.exp(0.5), within(1e-4));
    }

    @Test
    void aRunOfEqualValuesDoesNotDrawTheNoiseDownToNothing() {
        NormalFit fit =
                quick().build().fit(Observations.of(x, tabulate(SIZE, i -> i < 100 ? 0 : Math.rint(3 * white[i]))));
        assertThat(fit.noise().chosen()).contains(VARYING);
        assertThat(fit.curve().at(0.25).interval(0.95).width()).isBetween(0.01, 1.0);
    }

    @Test
    void seedsReproduceOnAnyNumberOfThreads() {
        Observations data = Observations.of(tabulate(30, i -> i / 2), Arrays.copyOf(white, 30));
        SeedContract.assertReproducible(settings ->
                NormalBars.builder().noise(ALL).settings(settings).build().fit(data));
    }

    @Test
    void aNoiseThatCannotApplyIsNamedOrLeftOutOfTheChoice() {
        Observations five = Observations.of(Arrays.copyOf(x, 5), Arrays.copyOf(white, 5));
        Observations constant = Observations.of(x, new double[SIZE]);
        NormalBars correlated = quick().noise(Noise.of(CORRELATED)).build();
        assertThatThrownBy(() -> correlated.fit(five))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("correlated noise needs at least", "there are 5");
        assertThatThrownBy(() -> correlated.fit(constant)).hasMessageContaining("no noise to model");
        assertThatThrownBy(() ->
                        quick().noise(Noise.of(Noise.OVERDISPERSED)).build().fit(constant))
                .hasMessageContaining("cannot be overdispersed; it can be plain or varying");
        for (Observations data : List.of(five, constant)) {
            assertThat(quick().build().fit(data).noise().asked().kinds()).isEmpty();
        }
    }
}
