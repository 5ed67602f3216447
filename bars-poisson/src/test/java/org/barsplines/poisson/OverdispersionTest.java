package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.noise.Noise.OVERDISPERSED;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.check.Check;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Weighted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverdispersionTest {
    private static final double[] COUNTS = {4, 9, 2, 7, 13, 5, 3, 14, 8, 6, 17, 7, 4, 12, 15, 6, 9, 18, 7, 13};
    private static final double[] CENTRES = tabulate(20, i -> (i + 0.5) / 20);

    /** What Laplace's method may cost in a probability, and in a logarithm. */
    private static final double LAPLACE_ERROR = 0.01;

    private static final double LEVEL_SPREAD = 0.2;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Curves and θ are drawn from the prior and weighted by their likelihood, without Laplace's method. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theChainAgreesWithIntegration(boolean forced) {
        Noise noise = forced ? Noise.of(OVERDISPERSED) : Noise.among(OVERDISPERSED);
        Draws<SplineDraw> chain = chain(noise);
        DoubleUnaryOperator excess = parameter -> 1 / (0.01 + Moments.mean(COUNTS) / (2 * Math.exp(1.7 * parameter)));
        double level = Math.log(Moments.mean(COUNTS));
        Draws<SplineDraw> proposed = MonteCarlo.repeat(50_000, () -> {
            Spline shape = StatedWalk.underALink(
                    Knots.of(random.doubles(random.nextInt(1, 3)).toArray()), 1.0 / COUNTS.length, random);
            double step = random.nextGaussian();
            double parameter = random.nextGaussian();
            return new SplineDraw(shape.plus(level + LEVEL_SPREAD * step - Moments.mean(shape.values(CENTRES))), step)
                    .withNoise(
                            forced || random.nextBoolean()
                                    ? NoiseDraw.PLAIN.with(OVERDISPERSED, excess.applyAsDouble(parameter), parameter)
                                    : NoiseDraw.PLAIN);
        });
        double odds = 0.1 / 0.7;
        Weighted<SplineDraw> exact = new Weighted<>(
                proposed,
                draw -> logLikelihood(draw)
                        + Math.pow(draw.parameter(0), 2) / 2
                        + (draw.noise().isPlain() ? 0 : Math.log(odds)));
        ToDoubleFunction<SplineDraw> on = draw -> draw.noise().isPlain() ? 0 : 1;
        ToDoubleFunction<SplineDraw> parameter =
                draw -> Arrays.stream(draw.noise().parameters(OVERDISPERSED)).sum();
        List<ToDoubleFunction<SplineDraw>> watched = List.of(
                parameter,
                draw -> Math.pow(parameter.applyAsDouble(draw), 2),
                draw -> draw.spline().knots().size(),
                draw -> draw.spline().value(0.5),
                draw -> Math.pow(5 * (draw.spline().value(0.5) - level), 2));
        if (!forced) {
            exact.assertAgrees("P(overdispersed)", chain.sample(on), on, LAPLACE_ERROR);
            assertThat(exact.mean(on)).as("the switch is tested").isBetween(0.02, 0.98);
        }
        for (int i = 0; i < watched.size(); i++) {
            exact.assertAgrees("statistic " + i, chain.sample(watched.get(i)), watched.get(i), LAPLACE_ERROR);
        }
    }

    private Draws<SplineDraw> chain(Noise noise) {
        BinnedCounts data = BinnedCounts.of(CENTRES, COUNTS).withExposure(tabulate(COUNTS.length, i -> 1));
        return new Sweeps(1000, 5000, 30)
                .among(PoissonBars.builder().noise(noise).build().model(data), SizePrior.uniform(1, 2), random);
    }

    private static double logLikelihood(SplineDraw draw) {
        double excess = draw.noise().strength(OVERDISPERSED);
        double[] logMeans = draw.spline().values(CENTRES);
        double sum = StatedCounts.logHalfEvent(COUNTS, logMeans, excess);
        for (int i = 0; i < COUNTS.length; i++) {
            double count = COUNTS[i];
            double mean = Math.exp(logMeans[i]);
            double rising = 1;
            for (int below = 0; below < COUNTS[i]; below++) {
                rising *= 1 + excess * below;
            }
            sum += Math.log(rising)
                    + count * logMeans[i]
                    - (excess == 0 ? mean : (count + 1 / excess) * Math.log1p(excess * mean));
        }
        return sum;
    }

    private static PoissonBars.Builder quick() {
        return PoissonBars.builder().chains(2).warmup(500).iterations(1500);
    }

    /** Poisson counts, as the arrivals of a process with unit rate. */
    private BinnedCounts counts(IntToDoubleFunction mean) {
        return BinnedCounts.of(tabulate(100, i -> i), tabulate(100, i -> {
            int count = -1;
            for (double left = mean.applyAsDouble(i); left > 0; left -= random.nextExponential()) {
                count++;
            }
            return count;
        }));
    }

    private BinnedCounts dispersed() {
        return counts(i -> 30 * Math.exp(Math.sin(i / 15.0)) * Variates.gamma(5, random) / 5);
    }

    @Test
    void overdispersionIsFoundWithoutAnyOptionAndTheKnotsLeaveItAlone() {
        BinnedCounts data = dispersed();
        PoissonFit fit = quick().build().fit(data);
        assertThat(fit.noise().chosen()).containsExactly(OVERDISPERSED);
        assertThat(fit.noise().strength(OVERDISPERSED).interval(0.999).contains(0.2))
                .isTrue();
        assertThat(fit.knotCount().mean())
                .isLessThan(quick().noise(Noise.plain())
                                .build()
                                .fit(data)
                                .knotCount()
                                .mean()
                        / 2);
        assertThat(fit.modelChecks().passed()).isTrue();
    }

    @Test
    void underPlainNoiseTheChecksFindWhatTheKnotsCannotHide() {
        assertThat(quick().noise(Noise.plain())
                        .knots(SizePrior.uniform(1, 6))
                        .build()
                        .fit(dispersed())
                        .modelChecks()
                        .checks())
                .anyMatch(check -> check.failed() && check.name().equals(Check.DISPERSION));
    }

    @Test
    void countsThatAreReportedOnceAWeekAreOverdispersed() {
        PoissonFit fit = quick().build()
                .fit(BinnedCounts.of(tabulate(49, i -> i), tabulate(49, i -> i % 7 == 6 ? 600 + 10 * i : 0)));
        assertThat(fit.noise().chosen()).containsExactly(OVERDISPERSED);
    }

    @Test
    void aNarrowPeakStaysSignal() {
        BinnedCounts data = counts(i -> 20 + 100 * Math.exp(-Math.pow((i - 40) / 2.0, 2) / 2));
        PoissonFit fit = quick().build().fit(data);
        Sample plain = quick().noise(Noise.plain()).build().fit(data).peak().height();
        assertThat(fit.noise().chosen()).isEmpty();
        assertThat(fit.peak().height().mean()).isCloseTo(plain.mean(), within(plain.standardDeviation() / 4));
    }

    @Test
    void aLoneSpikeAmongZerosDoesNotBlowUpTheRate() {
        PoissonFit fit = PoissonBars.builder()
                .warmup(2000)
                .iterations(5000)
                .build()
                .fit(BinnedCounts.of(tabulate(60, i -> i), tabulate(60, i -> i == 2 ? 5000 : 0)));
        assertThat(fit.curve().at(30).mean()).isLessThan(5000);
    }

    @Test
    void seedsReproduceOnAnyNumberOfThreads() {
        BinnedCounts data = BinnedCounts.of(CENTRES, COUNTS);
        SeedContract.assertReproducible(settings -> PoissonBars.builder()
                .noise(Noise.of(OVERDISPERSED))
                .settings(settings)
                .build()
                .fit(data));
    }

    @Test
    void aNoiseThatCannotApplyIsNamed() {
        PoissonBars dispersed = quick().noise(Noise.of(OVERDISPERSED)).build();
        assertThatThrownBy(() -> quick().noise(Noise.of(Noise.VARYING)).build().fit(BinnedCounts.of(CENTRES, COUNTS)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot be varying; it can be plain or overdispersed or correlated");
        assertThatThrownBy(() -> dispersed.fit(BinnedCounts.of(Arrays.copyOf(CENTRES, 4), Arrays.copyOf(COUNTS, 4))))
                .hasMessageContainingAll("overdispersed noise needs at least", "there are 4");
        assertThatThrownBy(() -> dispersed.fit(EventTimes.of(CENTRES, 0, 1)))
                .hasMessageContaining("cannot be overdispersed");
    }
}
