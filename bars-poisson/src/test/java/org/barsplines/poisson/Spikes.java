package org.barsplines.poisson;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Simulated spike trains. */
final class Spikes {
    private Spikes() {}

    /** A Poisson process from 0 to an end, whose rate stays below 200. */
    static double[] train(DoubleUnaryOperator rate, double end, RandomGenerator random) {
        return DoubleStream.iterate(
                        random.nextExponential() / 200,
                        time -> time < end,
                        time -> time + random.nextExponential() / 200)
                .filter(time -> 200 * random.nextDouble() < rate.applyAsDouble(time))
                .toArray();
    }

    static EventTimes trials(int count, DoubleUnaryOperator rate, RandomGenerator random) {
        return EventTimes.ofTrials(
                Stream.generate(() -> train(rate, 1, random)).limit(count).toList(), 0, 1);
    }

    static PoissonBars.Builder quick() {
        return PoissonBars.builder().chains(1).warmup(200).iterations(1000);
    }
}
