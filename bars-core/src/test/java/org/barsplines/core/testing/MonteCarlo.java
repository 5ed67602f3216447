package org.barsplines.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/** Comparisons whose tolerance comes from the Monte Carlo error of the sample itself. */
public final class MonteCarlo {
    /** One comparison in 150,000 exceeds this many standard errors by chance. */
    public static final double STANDARD_ERRORS = 4.5;

    private MonteCarlo() {}

    public static void assertMean(String what, Sample sample, double expected) {
        assertThat(sample.mean()).as(what).isCloseTo(expected, within(STANDARD_ERRORS * sample.standardError()));
    }

    public static void assertSameMean(String what, Sample first, Sample second) {
        double error = Math.hypot(first.standardError(), second.standardError());
        assertThat(first.mean()).as(what).isCloseTo(second.mean(), within(STANDARD_ERRORS * error));
    }

    public static <D> void assertShare(String what, Draws<D> draws, Predicate<D> event, double expected) {
        assertMean(what, draws.sample(draw -> event.test(draw) ? 1 : 0), expected);
    }

    /** Takes so many draws, as one chain. */
    public static <D> Draws<D> repeat(int count, Supplier<D> draw) {
        return Draws.of(List.of(Stream.generate(draw).limit(count).toList()));
    }

    /** Runs one chain, and keeps every so many states. */
    public static <T> Draws<T> chain(Sampler<T> sampler, T start, int kept, int thin, RandomGenerator random) {
        AtomicReference<T> state = new AtomicReference<>(start);
        return repeat(kept, () -> {
            for (int i = 0; i < thin; i++) {
                state.set(sampler.step(state.get(), random));
            }
            return state.get();
        });
    }
}
