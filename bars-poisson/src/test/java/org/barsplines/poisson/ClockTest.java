package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private EventTimes rounded(int ticks, int count, int strays) {
        DoubleStream onGrid = random.ints(count, 0, ticks).mapToDouble(tick -> tick / (double) ticks);
        return EventTimes.of(DoubleStream.concat(onGrid, random.doubles(strays)).toArray(), 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"20,2000,1", "20,2000,50", "100,300,5", "1000,300,3", "1000,3000,30", "30000,3000,10"})
    void strayTimesDoNotHideTheTick(int ticks, int count, int strays) {
        assertThat(rounded(ticks, count, strays).clockStep()).isCloseTo(1.0 / ticks, withinPercentage(1e-6));
    }

    @Test
    void aStrayTimeGivesNoNeedles() {
        PoissonFit fit = PoissonBars.builder()
                .chains(1)
                .warmup(2000)
                .iterations(2000)
                .build()
                .fit(rounded(20, 20_000, 1));
        assertThat(fit.peak().height().quantile(0.975)).isCloseTo(20_000, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"1.7e9,false", "500,true"})
    void subtractingStimuliDoesNotHideTheTick(double origin, boolean singlePrecision) {
        double[] times = new double[5000];
        Arrays.setAll(times, i -> {
            double stimulus = origin + 2.37 * random.nextInt(100);
            double time = stimulus + 0.01 * random.nextInt(1, 100);
            return (singlePrecision ? (float) time : time) - stimulus;
        });
        EventTimes events = EventTimes.of(times, 0, 1);
        assertThat(events.clockStep()).isCloseTo(0.01, withinPercentage(1));
        double[] spread = events.untiedPositions();
        for (int i = 1; i < spread.length; i++) {
            assertThat(spread[i] - spread[i - 1]).isLessThan(0.001);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 300, 30_000})
    void exactTimesHaveNoTickAndAChanceTieGivesOnlyAFineOne(int count) {
        for (int replicate = 0; replicate < 20; replicate++) {
            double[] times = random.doubles(count).toArray();
            assertThat(EventTimes.of(times, 0, 1).clockStep()).isLessThan(1e-7);
            times[0] = times[1];
            assertThat(EventTimes.of(times, 0, 1).clockStep()).isLessThan(0.5 / count);
        }
    }

    @Test
    void burstsWithSilenceBetweenThemAreNotReadings() {
        double[] times = random.doubles(3000)
                .map(jitter -> (random.nextInt(20) + 0.05 * jitter) / 20)
                .toArray();
        assertThat(EventTimes.of(times, 0, 1).clockStep()).isLessThan(1e-7);
    }
}
