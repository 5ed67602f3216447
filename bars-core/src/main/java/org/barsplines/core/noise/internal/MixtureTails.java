package org.barsplines.core.noise.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.noise.ScaleMixture;

/** Any symmetric {@link ScaleMixture} as the tails of a curve's noise. Its density is integrated once, on a grid. */
public final class MixtureTails implements TailLaw, NoiseKind {
    /** The grid is even in arsinh t, and ends near t = 10⁸. */
    private static final double STEP = 0.002;

    private static final int CELLS = 10_000;

    private final String name;
    private final ScaleMixture law;
    private final double logTotal;
    private final double[] beyond = new double[CELLS + 2];

    public MixtureTails(String name, ScaleMixture law) {
        this.name = name;
        this.law = law;
        for (double t : new double[] {0.5, 2, 5}) {
            Checks.require(
                    Math.abs(given(t) - given(-t)) < 1e-9, "a curve's noise must be symmetric, but %s is not", name);
        }
        double height = given(0);
        for (int cell = CELLS - 1; cell >= 0; cell--) {
            double middle = (cell + 0.5) * STEP;
            double log = given(Math.sinh(middle)) - height;
            beyond[cell] = beyond[cell + 1] + STEP * Math.cosh(middle) * Math.exp(log);
        }
        double total = 2 * beyond[0];
        Checks.require(
                total > 0 && Double.isFinite(total), "the density of %s must be finite, and positive at 0", name);
        Arrays.setAll(beyond, cell -> beyond[cell] / total);
        logTotal = height + Math.log(total);
    }

    private double given(double t) {
        return law.logDensity(new double[] {t}, 1);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String strengthName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }

    @Override
    public double heaviness() {
        return 0.5;
    }

    @Override
    public double logDensity(double t) {
        return given(t) - logTotal;
    }

    @Override
    public double logDensity(double[] squares, double variance) {
        return law.logDensity(sizes(squares), Math.sqrt(variance)) - squares.length * logTotal;
    }

    @Override
    public double logDensity(double[] squares, double variance, int[] wild) {
        return logDensity(squares, variance);
    }

    @Override
    public int[] drawWild(double[] squares, double variance, RandomGenerator random) {
        return new int[0];
    }

    @Override
    public double[] drawPrecisions(double[] squares, double variance, int[] wild, RandomGenerator random) {
        double[] precisions = new double[squares.length];
        double[] shifts = new double[squares.length];
        law.draw(sizes(squares), Math.sqrt(variance), precisions, shifts, random);
        Checks.require(
                Arrays.stream(shifts).allMatch(shift -> shift == 0),
                "a curve's noise cannot have shifts, but %s does",
                name);
        return precisions;
    }

    private static double[] sizes(double[] squares) {
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    @Override
    public double beyond(double t) {
        double place = Math.min(CELLS, Math.log(Math.abs(t) + Math.hypot(1, t)) / STEP);
        int cell = (int) place;
        return beyond[cell] + (place - cell) * (beyond[cell + 1] - beyond[cell]);
    }
}
