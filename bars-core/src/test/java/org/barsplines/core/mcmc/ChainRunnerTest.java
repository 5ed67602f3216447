package org.barsplines.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Diagnostics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainRunnerTest {
    private static final RunLength SHORT = new RunLength(100, 1000, 6);

    private static final class Settings extends RunBuilder<Settings> {
        @Override
        protected Settings self() {
            return this;
        }
    }

    private static Chain<Double> autoregression(double memory) {
        return new Chain<>() {
            private double value;

            @Override
            public double advance(RandomGenerator random) {
                value = memory * value + random.nextGaussian();
                return 0.25;
            }

            @Override
            public Double draw(RandomGenerator random) {
                return value;
            }
        };
    }

    private static Run<Double> run(Settings settings, ChainRunner.Starter<Double> starter) {
        return ChainRunner.run(
                settings.runSettings(), SHORT, starter, draws -> Diagnostics.of(Map.of("x", draws.sample(x -> x))));
    }

    private static Run<Double> run(Settings settings, double memory) {
        return run(settings, (index, random) -> autoregression(memory));
    }

    @Test
    void threadsDoNotChangeTheDrawsButTheSeedDoes() {
        List<Double> serial = run(new Settings().threads(1), 0.99).draws().all();
        assertThat(run(new Settings().threads(3), 0.99).draws().all()).isEqualTo(serial);
        assertThat(run(new Settings().seed(2), 0.99).draws().all()).isNotEqualTo(serial);
    }

    @Test
    void aSlowChainIsExtendedUnlessItsLengthIsGiven() {
        Run<Double> extended = run(new Settings(), 0.99);
        assertThat(extended.diagnostics().converged()).isTrue();
        assertThat(extended.record().iterations()).isGreaterThan(1000);
        assertThat(extended.draws().perChain()).isBetween(750, 1500);
        Run<Double> fixed = run(new Settings().iterations(1000).thin(3), 0.99);
        assertThat(fixed.diagnostics().converged()).isFalse();
        assertThat(fixed.draws().perChain()).isEqualTo(333);
        assertThat(fixed.record().acceptance()).isEqualTo(0.25);
    }

    @Test
    void progressReachesTheTotal() {
        AtomicLong furthest = new AtomicLong();
        run(new Settings().iterations(500).monitor((done, total) -> furthest.accumulateAndGet(done, Math::max)), 0);
        assertThat(furthest).hasValue(4 * 600);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aMonitorOrAnInterruptCancels(int threads) {
        Settings endless = new Settings().threads(threads).warmup(Integer.MAX_VALUE);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> run(endless, 0)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        endless.monitor(new Monitor() {
            private volatile long seen;

            @Override
            public void progress(long done, long total) {
                seen = done;
            }

            @Override
            public boolean cancelled() {
                return seen > 1000;
            }
        });
        assertThatThrownBy(() -> run(endless, 0)).isInstanceOf(CancellationException.class);
    }

    @Test
    void oneChainsFailureStopsTheOthersAndReachesTheCaller() {
        assertThatThrownBy(() -> run(new Settings().threads(2).warmup(Integer.MAX_VALUE), (index, random) -> {
                    if (index == 1) {
                        throw new InvalidInputException("no start");
                    }
                    return autoregression(0);
                }))
                .hasMessage("no start");
    }

    @Test
    void impossibleSettingsNameTheCause() {
        assertThatThrownBy(() -> run(new Settings().chains(0), 0)).hasMessage("chains must be at least 1, but is 0");
        assertThatThrownBy(() -> run(new Settings().iterations(5).thin(9), 0)).hasMessageContaining("thin must not");
        assertThatThrownBy(() -> run(new Settings().iterations(1_000_000).thin(1), 0))
                .hasMessageContaining("raise thin");
    }
}
