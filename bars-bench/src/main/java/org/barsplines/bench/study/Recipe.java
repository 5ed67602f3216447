package org.barsplines.bench.study;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.barsplines.bench.Simulate;
import org.barsplines.core.spline.Domain;

/** The formulas behind the files study-*.csv and weak-*.csv. */
@SuppressWarnings("ImmutableEnumChecker") // The functions are pure.
public enum Recipe {
    SMOOTH(new Domain(0, 1), 101, smooth(), 0.9, 0, 0.269592),
    PEAK(new Domain(-2, 2), 101, Recipe::spike, 0.3, 0, 0.0083505),
    /** The highest point is the edge of the jump, which is no summit. */
    JUMP(new Domain(0, 1), 201, Recipe::jump, 0.55, 0, Double.NaN),
    QUIET(new Domain(-2, 2), 101, Recipe::spike, 0.01, 0, 0.0083505),
    DOPPLER(new Domain(0, 1), 512, Recipe::doppler, 1, 0, 0.417039),
    WEAK_WAVE(new Domain(0, 1), 150, Recipe::wave, 1.2, 0, 0.346522),
    /** 30 trials in bins of 10 ms. */
    ONSET(new Domain(-0.195, 0.795), 100, Recipe::onset, 0, 0.3, 0.1512),
    WEAK_COUNTS(new Domain(0, 1), 100, x -> 6 * exp(0.45 * wave(x)), 0, 1, 0.346522);

    private final Domain range;
    private final int size;
    private final DoubleUnaryOperator curve;
    final double sigma;
    final double exposure;
    final double peak;

    Recipe(Domain range, int size, DoubleUnaryOperator curve, double sigma, double exposure, double peak) {
        this.range = range;
        this.size = size;
        this.curve = curve;
        this.sigma = sigma;
        this.exposure = exposure;
        this.peak = peak;
    }

    /** The natural spline of the 2001 paper's first example, by its values at the knots. */
    private static DoubleUnaryOperator smooth() {
        double[] knots = {0, 0.2, 0.6, 0.7, 1};
        double[] values = {-0.7305974, 11.51444, 5.822133, 6.47424, 7.891892};
        return new SplineInterpolator().interpolate(knots, values)::value;
    }

    private static double spike(double x) {
        return sin(x) + 2 * exp(-30 * x * x);
    }

    /** The spline of its third example, in powers. */
    private static double jump(double x) {
        return x < 0.4
                ? -1.689368 + 11.99859 * x - 126.7198 * pow(x, 3)
                : 1.428571 - 15.71429 * (1 - x) + 78.04233 * pow(1 - x, 3) - 142.8571 * pow(Math.max(0, 0.7 - x), 3);
    }

    private static double doppler(double x) {
        return 24.22838 * Math.sqrt(x * (1 - x)) * sin(2.1 * PI / (x + 0.05));
    }

    private static double wave(double x) {
        return sin(2 * PI * x) + 0.6 * sin(6 * PI * x + 1);
    }

    /** The mean over a bin, since the rate rises within one. */
    private static double onset(double centre) {
        return Arrays.stream(new Domain(centre - 0.00475, centre + 0.00475).grid(20))
                .map(time -> Math.max(0, time - 0.12))
                .map(since -> 4 + 55 * (1 - exp(-since / 0.012)) * (0.3 + 0.7 * exp(-since / 0.09)))
                .average()
                .orElseThrow();
    }

    public Replicate simulate(RandomGenerator random) {
        return Simulate.plain(range.grid(size), curve, sigma, exposure, random);
    }
}
