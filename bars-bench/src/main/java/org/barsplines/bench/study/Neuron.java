package org.barsplines.bench.study;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Simulated neurons, whose mean rate is that of {@link Functions#NEURON} times {@value #SCALE}, from 0 to 1. */
public enum Neuron {
    POISSON(1, 0, 0),
    /** Bursts of one to four spikes. */
    BURSTY(4, 0, 0),
    /** A gain that differs between trials. */
    DRIFTING(1, 0.5, 0),
    /** Both of those, and a gain that changes within a trial. */
    UNRULY(4, 0.4, 0.5);

    private static final double SCALE = 0.4;
    private static final double HIGHEST = 130 * SCALE;
    private static final double BURST_GAP = 0.004;
    private static final int GAIN_STRETCHES = 4;

    private final int longestBurst;
    private final double betweenTrials;
    private final double withinTrials;

    Neuron(int longestBurst, double betweenTrials, double withinTrials) {
        this.longestBurst = longestBurst;
        this.betweenTrials = betweenTrials;
        this.withinTrials = withinTrials;
    }

    public static double rate(double time) {
        return SCALE * Functions.NEURON.value(time);
    }

    public List<double[]> trials(int count, RandomGenerator random) {
        return Stream.generate(() -> trial(random)).limit(count).toList();
    }

    /** Trials of a Poisson process from 0 to 1, whose rate is nowhere above the highest. */
    static List<double[]> poisson(int count, DoubleUnaryOperator rate, double highest, RandomGenerator random) {
        return Stream.generate(() -> DoubleStream.iterate(
                                random.nextExponential() / highest,
                                time -> time < 1,
                                time -> time + random.nextExponential() / highest)
                        .filter(time -> random.nextDouble() * highest < rate.applyAsDouble(time))
                        .toArray())
                .limit(count)
                .toList();
    }

    /** A log-Normal factor whose mean is 1. */
    static double gain(double spread, RandomGenerator random) {
        return Math.exp(spread * (random.nextGaussian() - spread / 2));
    }

    /** Bursts come by thinning, in stretches that start at random and reach beyond the window. */
    private double[] trial(RandomGenerator random) {
        DoubleStream.Builder spikes = DoubleStream.builder();
        double ofTrial = gain(betweenTrials, random);
        double width = 1.0 / GAIN_STRETCHES;
        for (double start = -width * (1 + random.nextDouble()); start < 1 + width; start += width) {
            double gap = (1 + longestBurst) / 2.0 / (HIGHEST * ofTrial * gain(withinTrials, random));
            for (double time = start + gap * random.nextExponential();
                    time < start + width;
                    time += gap * random.nextExponential()) {
                int size = random.nextDouble() * HIGHEST < rate(time) ? 1 + random.nextInt(longestBurst) : 0;
                for (int spike = 0; spike < size; spike++) {
                    spikes.add(time + BURST_GAP * (spike - (size - 1) / 2.0));
                }
            }
        }
        return spikes.build().toArray();
    }
}
