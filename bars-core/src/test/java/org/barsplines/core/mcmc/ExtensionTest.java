package org.barsplines.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionTest {
    private static final double RARE = 0.05;
    private static final int FIRST_LENGTH = 500;
    private static final Diagnostics UNDEFINED = Diagnostics.of(Map.of());

    private static RunSettings settings(long seed, OptionalInt thin, Monitor monitor) {
        return new RunSettings(4, OptionalInt.empty(), OptionalInt.empty(), thin, seed, 1, monitor);
    }

    /** Spends 5% of its time in a second mode, far from the first, and 30 iterations at a visit. */
    private static final class TwoModes implements Chain<Double> {
        private static final double LEAVE = 1.0 / 30;

        private boolean rare;

        @Override
        public double advance(RandomGenerator random) {
            rare ^= random.nextDouble() < (rare ? LEAVE : LEAVE * RARE / (1 - RARE));
            return 1;
        }

        @Override
        public Double draw(RandomGenerator random) {
            return random.nextDouble() + (rare ? 10 : 0);
        }
    }

    /** Draws the number of its iteration. */
    private static final class Clock implements Chain<Integer> {
        private int iteration;

        @Override
        public double advance(RandomGenerator random) {
            return ++iteration % 2;
        }

        @Override
        public Integer draw(RandomGenerator random) {
            return iteration;
        }
    }

    private static Run<Double> twoModes(int seed) {
        return ChainRunner.run(
                settings(seed, OptionalInt.empty(), (done, total) -> {}),
                new RunLength(200, FIRST_LENGTH, 5),
                (index, random) -> new TwoModes(),
                draws -> Diagnostics.of(Map.of("x", draws.sample(x -> x))));
    }

    /** Runs that pass at their first length are left out: most never met the mode, which no rule can mend. */
    @Test
    void extendedRunsGiveARareModeItsShare() {
        double[] shares = IntStream.range(0, 300)
                .mapToObj(ExtensionTest::twoModes)
                .filter(run -> run.record().iterations() > FIRST_LENGTH)
                .mapToDouble(run -> run.draws().sample(x -> x > 5 ? 1 : 0).mean())
                .toArray();
        MonteCarlo.assertMean("the rare mode's share", Sample.of(shares), RARE);
    }

    @ParameterizedTest
    @CsvSource({"1000, 1, 3000", "2501, 3, 37515", "50, 6, 6350", "7001, 0, 7001"})
    void theDrawsSpanAllIterationsEvenlyUpToTheBound(int first, int doublings, int bound) {
        AtomicLong left = new AtomicLong();
        Run<Integer> run = ChainRunner.run(
                settings(1, OptionalInt.empty(), (done, total) -> left.set(total - done)),
                new RunLength(10, first, doublings),
                (index, random) -> new Clock(),
                draws -> UNDEFINED);
        int thin = run.record().thin();
        assertThat(run.record().warmup()).isEqualTo(10);
        assertThat(run.record().iterations()).isEqualTo(bound);
        assertThat(run.record().acceptance()).isBetween(0.5, 0.5001);
        assertThat(run.draws().perChain()).isBetween(750, 1500);
        assertThat(run.draws().chain(3))
                .isEqualTo(IntStream.rangeClosed(1, bound / thin)
                        .mapToObj(i -> 10 + i * thin)
                        .toList());
        assertThat(left).hasValue(0);
    }

    @Test
    void aGivenThinningHoldsUntilStorageRunsOut() {
        for (int doublings : new int[] {1, 2}) {
            Run<Integer> run = ChainRunner.run(
                    settings(1, OptionalInt.of(1), (done, total) -> {}),
                    new RunLength(0, 50_000, doublings),
                    (index, random) -> new Clock(),
                    draws -> UNDEFINED);
            assertThat(run.record().thin()).isEqualTo(doublings);
            assertThat(run.draws().all()).hasSizeLessThanOrEqualTo(RunSettings.MAX_KEPT_DRAWS);
        }
    }
}
