package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Trials that each observed a time of their own. */
class ObservedTimeTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** A constant neuron whose trials end from 0.5 to 2, and pause from 0.2 to 0.3 in every other one. */
    private EventTimes unequal(int count) {
        List<double[]> observed = IntStream.range(0, count)
                .mapToObj(trial -> trial % 2 == 0
                        ? new double[] {0, 0.5 + 1.5 * random.nextDouble()}
                        : new double[] {0, 0.2, 0.3, 0.5 + 1.5 * random.nextDouble()})
                .toList();
        return EventTimes.ofTrials(
                observed.stream()
                        .map(any -> Spikes.train(time -> 20, 2, random))
                        .toList(),
                observed,
                0,
                2);
    }

    @Test
    void aConstantNeuronStaysConstantWithOrWithoutBins() {
        EventTimes events = unequal(120);
        for (PoissonFit fit : List.of(
                Spikes.quick().build().fit(events), Spikes.quick().build().fit(events, 0.02))) {
            assertThat(fit.curve().estimates(new double[] {0.1, 0.25, 1, 1.7}, 0.95))
                    .allSatisfy(rate -> assertThat(rate.mean()).isCloseTo(20, within(2.5)));
            assertThat(fit.totalCount().mean()).isCloseTo(events.size(), withinPercentage(1));
            assertThat(fit.trialVariation().orElseThrow().fano()).isCloseTo(1, within(0.4));
            assertThat(fit.modelChecks().passed()).isTrue();
        }
    }

    @Test
    void aFlatFitHasTheGammaPosteriorOfItsCountAndExposure() {
        EventTimes events = unequal(6);
        Sample total = Spikes.quick()
                .noise(Noise.plain())
                .iterations(8000)
                .build()
                .fit(events)
                .totalCount();
        MonteCarlo.assertMean("expected events", total, events.size() + 0.5);
        assertThat(total.standardDeviation()).isCloseTo(Math.sqrt(events.size()), withinPercentage(10));
    }

    @Test
    @Tag("long")
    void theTestOfAResponseHoldsItsLevel() {
        double[] p = IntStream.range(0, 100)
                .mapToDouble(seed ->
                        Rotations.test(unequal(15), new Domain(0, 0.4), seed).tailProbability())
                .toArray();
        MonteCarlo.assertMean("mean p", Sample.of(p), 0.5);
    }

    @Test
    void eventsBeyondTheirTrialAreLeftOutAndTheWindowShrinks() {
        EventTimes events = EventTimes.ofTrials(
                List.of(new double[] {0.1, 0.6}, new double[] {0.6}),
                List.of(new double[] {0, 0.5}, new double[] {0.25, 0.75}),
                0,
                1);
        assertThat(List.of(events.size(), events.outside())).containsExactly(2, 1);
        assertThat(events.window()).isEqualTo(new Domain(0, 0.75));
        assertThat(events.observedTime()).isEqualTo(1);
        BinnedCounts bins = events.binned(0.25);
        assertThat(IntStream.range(0, 3).mapToDouble(bins::exposure)).containsExactly(0.25, 0.5, 0.25);
    }

    @Test
    void aPartOfACycleCountsForItsTime() {
        EventTimes folded =
                EventTimes.of(new double[] {0.25, 1.25, 2.25}, 0, 2.5).folded(0, 1);
        assertThat(folded.trains()).containsExactly(new double[] {0.25}, new double[] {0.25}, new double[] {0.25});
        assertThat(folded.observed(2)).containsExactly(0, 0.5);
    }

    @Test
    void theBurstsOfOneTrainAreNoise() {
        double[] bursts = Arrays.stream(Spikes.train(time -> 1, 1000, random))
                .flatMap(at -> DoubleStream.of(at, at + 0.004, at + 0.008, at + 0.012))
                .toArray();
        PoissonFit fit = Spikes.quick().build().fit(EventTimes.of(bursts, 0, 1001));
        assertThat(fit.tempering()).isCloseTo(4, withinPercentage(20));
        assertThat(fit.totalCount().standardDeviation())
                .isCloseTo(4 * Math.sqrt(bursts.length / 4.0), withinPercentage(20));
    }
}
