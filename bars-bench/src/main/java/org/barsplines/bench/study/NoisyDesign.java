package org.barsplines.bench.study;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.bench.Simulate;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;

/** Curves under noise that is not plain. The first four are those of the files noise-*.csv. */
@SuppressWarnings("ImmutableEnumChecker") // The kinds are constants, and the functions pure.
public enum NoisyDesign {
    NOISE_CORRELATED(Noise.CORRELATED, 400, NoisyDesign::peak, correlated(0.7, 0.3)),
    NOISE_VARYING(Noise.VARYING, 300, NoisyDesign::peak, varying(x -> 0.05 + 0.6 * bell(x, 0.75, 0.2))),
    NOISE_OUTLIERS(Noise.HEAVY_TAILED, 200, NoisyDesign::peak, spoilt(0.06, 0.25, 2.5)),
    NOISE_OVERDISPERSED(
            Noise.OVERDISPERSED, 200, x -> 15 + 180 * bell(x, 0.3, 0.06) + 70 * bell(x, 0.7, 0.15), dispersed(8)),
    WAVES_CORRELATED(Noise.CORRELATED, 300, Functions.WAVES::value, correlated(0.4, 1)),
    SINE_CORRELATED(Noise.CORRELATED, 300, Functions.SINE::value, correlated(0.9, 0.5)),
    STEPS_CORRELATED(Noise.CORRELATED, 300, Functions.STEPS::value, correlated(0.6, 1)),
    SHORT_CORRELATED(Noise.CORRELATED, 40, Functions.SINE::value, correlated(0.7, 0.5)),
    FAINT_CORRELATED(Noise.CORRELATED, 100, x -> 0.5 * Math.sin(6 * x), correlated(0.7, 1)),
    WAVES_VARYING(Noise.VARYING, 200, Functions.WAVES::value, varying(x -> x < 0.5 ? 0.5 : 2)),
    SINE_VARYING(Noise.VARYING, 100, Functions.SINE::value, varying(x -> 0.3 + 0.5 * x)),
    WAVES_OUTLIERS(Noise.HEAVY_TAILED, 200, Functions.WAVES::value, spoilt(0.2, 1, 4)),
    STEPS_OUTLIERS(Noise.HEAVY_TAILED, 200, Functions.STEPS::value, spoilt(0.02, 1, 30)),
    NEURON_OVERDISPERSED(Noise.OVERDISPERSED, 200, x -> 0.3 * Functions.NEURON.value(x), dispersed(2)),
    SINE_OVERDISPERSED(Noise.OVERDISPERSED, 100, x -> 100 + 30 * Functions.SINE.value(x), dispersed(50));

    private final NoiseKind kind;
    private final int size;
    private final DoubleUnaryOperator curve;
    private final Observer observer;

    /** Draws the observations of a curve. */
    @FunctionalInterface
    private interface Observer {
        double[] observe(double[] x, double[] truth, RandomGenerator random);
    }

    NoisyDesign(NoiseKind kind, int size, DoubleUnaryOperator curve, Observer observer) {
        this.kind = kind;
        this.size = size;
        this.curve = curve;
        this.observer = observer;
    }

    /** A bump of height 1. */
    public static double bell(double x, double middle, double width) {
        return Math.exp(-Math.pow((x - middle) / width, 2));
    }

    /** A slow wave with a sharp peak of height 2 at 0.5. */
    public static double peak(double x) {
        return 0.3 * Functions.SPIKE.value(x);
    }

    private static Observer correlated(double rho, double sigma) {
        return (x, truth, random) -> Simulate.correlated(truth, rho, sigma, random);
    }

    private static Observer varying(DoubleUnaryOperator sigma) {
        return (x, truth, random) -> IntStream.range(0, x.length)
                .mapToDouble(i -> truth[i] + sigma.applyAsDouble(x[i]) * random.nextGaussian())
                .toArray();
    }

    private static Observer spoilt(double share, double sigma, double wild) {
        return (x, truth, random) -> Arrays.stream(truth)
                .map(mean -> mean + (random.nextDouble() < share ? wild : sigma) * random.nextGaussian())
                .toArray();
    }

    private static Observer dispersed(double theta) {
        return (x, truth, random) -> Arrays.stream(truth)
                .map(mean -> Simulate.poisson(Simulate.gamma(mean, theta, random), random))
                .toArray();
    }

    public NoiseKind kind() {
        return kind;
    }

    /** The name in tables and in {@code --designs}. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A fresh data set of so many evenly spaced points. */
    public Replicate simulate(int points, RandomGenerator random) {
        double[] x = new Domain(0, 1).grid(points);
        double[] truth = Arrays.stream(x).map(curve).toArray();
        return new Replicate(x, observer.observe(x, truth, random), truth, kind.equals(Noise.OVERDISPERSED) ? 1 : 0);
    }

    /** The same at the design's own size. */
    public Replicate simulate(RandomGenerator random) {
        return simulate(size, random);
    }
}
