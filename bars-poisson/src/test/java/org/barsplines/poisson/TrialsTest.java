package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.Response;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events whose trials are the units of replication. */
class TrialsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static PoissonBars.Builder quick() {
        return PoissonBars.builder().chains(1).warmup(200).iterations(1500);
    }

    /** Trials with their own gain, in which every event of a Poisson process is a burst of so many. */
    private List<double[]> trials(int count, DoubleUnaryOperator rate, double gainSpread, int burst) {
        return Stream.generate(() -> {
                    double gap = burst / (100 * Math.exp(gainSpread * (random.nextGaussian() - gainSpread / 2)));
                    DoubleStream.Builder times = DoubleStream.builder();
                    for (double time = gap * random.nextExponential();
                            time < 1;
                            time += gap * random.nextExponential()) {
                        for (int i = random.nextDouble() * 100 < rate.applyAsDouble(time) ? 0 : burst; i < burst; i++) {
                            times.add((time + 0.002 * i) % 1);
                        }
                    }
                    return times.build().toArray();
                })
                .limit(count)
                .toList();
    }

    private static EventTimes events(List<double[]> trials) {
        return EventTimes.ofTrials(trials, 0, 1);
    }

    /** The textbook error of a mean, from the trials' counts alone. */
    private static double errorOfTotal(List<double[]> trials) {
        return Sample.of(trials.stream().mapToDouble(trial -> trial.length).toArray())
                        .standardDeviation()
                * Math.sqrt(trials.size());
    }

    @ParameterizedTest
    @CsvSource({"60,0,1", "60,0.6,1", "60,0,4", "60,0.5,3", "900,0.5,3"})
    void theTotalIsAsUncertainAsTheTrialsCountsSay(int count, double gainSpread, int burst) {
        List<double[]> trials = trials(count, time -> 20 + 15 * Math.sin(6 * time), gainSpread, burst);
        assertThat(quick().build().fit(events(trials)).totalCount().standardDeviation())
                .isCloseTo(errorOfTotal(trials), withinPercentage(12));
        assertThat(quick().build().fit(events(trials), 0.02).totalCount().standardDeviation())
                .isCloseTo(errorOfTotal(trials), withinPercentage(12));
    }

    @Test
    void plainNoiseGivesThePooledFit() {
        List<double[]> trials = trials(20, time -> 20, 0.5, 3);
        EventTimes pooled = EventTimes.of(
                        trials.stream().flatMapToDouble(Arrays::stream).toArray(), 0, 1)
                .withTrials(20);
        PoissonFit plain = quick().noise(Noise.plain()).build().fit(events(trials));
        assertThat(plain.trialVariation()).isEmpty();
        assertThat(plain.totalCount().values())
                .isEqualTo(quick().build().fit(pooled).totalCount().values());
    }

    @Test
    void burstsAreMeasuredAndNotFittedAsFeatures() {
        EventTimes events = events(trials(40, time -> 30, 0, 6));
        PoissonFit fit = quick().build().fit(events);
        assertThat(fit.noise().chosen()).containsExactly(Noise.TRIALS);
        assertThat(fit.trialVariation().orElseThrow().dispersion()).isCloseTo(6, withinPercentage(25));
        assertThat(roughness(fit))
                .isLessThan(roughness(quick().noise(Noise.plain()).build().fit(events)) / 2);
    }

    private static double roughness(PoissonFit fit) {
        return Sample.of(fit.curve().estimates(new Domain(0, 1).grid(200), 0.5).stream()
                        .mapToDouble(Estimate::mean)
                        .toArray())
                .standardDeviation();
    }

    @Test
    void theDispersionIsPearsonsOfATableOfCounts() {
        // Ten events make two stretches. The table is 4, 1 over 1, 4, with a silent trial besides.
        TrialVariation found = TrialVariation.of(events(List.of(
                new double[] {0.1, 0.2, 0.3, 0.4, 0.6}, new double[] {0.45, 0.7, 0.8, 0.9, 0.95}, new double[0])));
        assertThat(found.dispersion()).isCloseTo(3.6, within(1e-12));
        assertThat(found.fano()).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void silentTrialsLeaveTheRateAsOpenAsPoissonDoes() {
        List<double[]> silent = Collections.nCopies(200, new double[0]);
        assertThat(quick().build().fit(events(silent)).totalCount().quantile(0.95))
                .isBetween(1.2, 3.0);
    }

    @Test
    void tooFewTrialsArePoissonUnlessTheUserInsists() {
        EventTimes three = events(trials(3, time -> 30, 0, 1));
        PoissonBars forced = quick().noise(Noise.of(Noise.TRIALS)).build();
        assertThat(quick().build().fit(three).trialVariation()).isEmpty();
        assertThat(forced.fit(three).trialVariation()).isPresent();
        assertThatThrownBy(
                        () -> forced.fit(EventTimes.of(new double[] {0.5}, 0, 1).withTrials(9)))
                .hasMessageContaining("do not name theirs");
    }

    @Test
    @Tag("long")
    void rotationsGiveUniformProbabilitiesOnBurstsWithoutAResponse() {
        double[] p = IntStream.range(0, 150)
                .mapToDouble(seed -> Rotations.test(events(trials(12, time -> 15, 0.6, 3)), new Domain(0, 0.4), seed)
                        .tailProbability())
                .toArray();
        MonteCarlo.assertMean("mean p", Sample.of(p), 0.5);
        assertThat(Arrays.stream(p).filter(value -> value < 0.1).count()).isBetween(4L, 28L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, 3})
    void aStepIsFoundWithItsDirectionTimeAndSize(double after) {
        EventTimes events = events(trials(80, time -> time < 0.55 ? 30 : after, 0.3, 2));
        Domain baseline = new Domain(0, 0.4);
        Response response = new Response(quick().build().fit(events).curve(), events.window(), baseline);
        for (Response.Evidence evidence : List.of(Rotations.test(events, baseline, 1), response.evidence())) {
            assertThat(evidence.tailProbability()).isLessThan(1e-3);
            assertThat(evidence.up()).isEqualTo(after > 30);
        }
        Response.Departure departure = response.departure(after > 30);
        Domain searched = Response.searched(events.window(), baseline);
        Sample onset = Onset.of(events.binned(0.001), 2, baseline, searched, departure.summit(), after > 30);
        assertThat(onset.mean()).isCloseTo(0.55, within(0.03));
        assertThat(Onset.isClear(onset.interval(0.95), searched)).isTrue();
        assertThat(departure.size().mean()).isCloseTo(after - 30, withinPercentage(25));
    }

    @Test
    void theTailProbabilityIsTheLevelAtWhichTheBandLeavesZero() {
        double[] x = new Domain(0, 1).grid(50);
        CurvePosterior usual =
                quick().build().fit(events(trials(30, time -> 20, 0, 1))).comparable();
        int tested = 0;
        for (double factor = 1; factor < 1.8; factor += 0.04) {
            double shift = Math.log(factor);
            CurveDifference difference = new CurveDifference(
                    new CurvePosterior(Link.LOG, usual.splines().map(spline -> spline.plus(shift))), usual);
            double p = difference.tailProbability(x);
            if (p < 0.15 && p > 1e-5) {
                assertThat(CurveDifference.separations(x, difference.band(x, 1 - 1.05 * p)))
                        .isNotEmpty();
                assertThat(CurveDifference.separations(x, difference.band(x, 1 - 0.95 * p)))
                        .isEmpty();
                tested++;
            }
        }
        assertThat(tested).isGreaterThan(2);
    }
}
