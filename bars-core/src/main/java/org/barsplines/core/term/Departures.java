package org.barsplines.core.term;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.Ridge;

/**
 * The few fixed shapes by which a subject departs from the population's curve, on the link's scale. A subject has a
 * Normal coefficient on each, whose standard deviation is learned for each {@link Way}. Immutable.
 */
public final class Departures {
    /** The number of shapes: a level, a gain, a slope and the waves. */
    public static final int SHAPES = 7;

    private static final int WAVES = 4;
    private static final int SHAPE_KNOTS = 24;

    private final Domain domain;
    private final boolean periodic;
    private final Spline gain;

    /** Each shape and each shape's square as a spline, all on the same knots. */
    private final List<Spline> splines;

    private final List<Spline> squares;

    /** The ways in which subjects differ. */
    public enum Way {
        /** All of the curve is higher or lower. */
        LEVEL,

        /** Its swings are larger or smaller. */
        GAIN,

        /** It is tilted. */
        SLOPE,

        /** It wanders slowly. */
        WAVES;

        /** Its place among the spreads, and that of its first shape. */
        @SuppressWarnings("EnumOrdinal") // Saved models fix the order.
        public int place() {
            return ordinal();
        }
    }

    /**
     * Takes a first estimate of the curve, with a mean of 0 and a root mean square of 1 over the rows, or else flat.
     */
    public Departures(Domain domain, boolean periodic, Spline gain) {
        this.domain = domain;
        this.periodic = periodic;
        this.gain = gain;
        splines = splines(shape -> shape);
        squares = splines(shape -> shape * shape);
    }

    private List<Spline> splines(DoubleUnaryOperator ofShape) {
        Domain own = gain.domain();
        Knots even = Knots.evenlySpaced(SHAPE_KNOTS);
        Knots knots = Objects.requireNonNullElse(gain.knots().replace(0, 0, even.toArray()), even);
        double[] grid = new Domain(0, 1).grid(20 * knots.size());
        Penalty slight = new Ridge(periodic ? Basis.PERIODIC : Basis.NATURAL, knots, 1e-6);
        return Arrays.stream(at(Arrays.stream(grid).map(own::fromUnit).toArray()))
                .map(shape -> Regression.of(
                        grid, null, Arrays.stream(shape).map(ofShape).toArray()))
                .map(regression -> regression.fit(slight, null, Double.NEGATIVE_INFINITY))
                .map(fit -> Objects.requireNonNull(fit).mode().spline())
                .map(fitted -> periodic ? Spline.periodic(own, knots, fitted) : Spline.of(own, knots, fitted))
                .toList();
    }

    public Domain domain() {
        return domain;
    }

    public Spline gain() {
        return gain;
    }

    /** Whether subjects can differ so: a periodic curve cannot tilt, and a flat one has no gain. */
    public boolean has(Way way) {
        return !(way == Way.SLOPE && periodic) && !(way == Way.GAIN && gain.isFlat());
    }

    /** The place among the ways of a shape's. */
    public static int way(int shape) {
        return Math.min(shape, Way.WAVES.place());
    }

    /** Each shape's values at some x. Those of one way have a mean square of about 1 together. */
    public double[][] at(double[] x) {
        double[][] shapes = new double[SHAPES][x.length];
        Arrays.fill(shapes[Way.LEVEL.place()], 1);
        shapes[Way.GAIN.place()] = gain.values(x);
        for (int i = 0; i < x.length; i++) {
            double unit = domain.toUnit(x[i]);
            shapes[Way.SLOPE.place()][i] = periodic ? 0 : Math.sqrt(12) * (unit - 0.5);
            for (int wave = 0; wave < WAVES; wave++) {
                int cycles = wave / 2 + 1;
                // Quicker waves are smaller. On a line they start from one whole cycle, since the slope is the half.
                shapes[Way.WAVES.place() + wave][i] = periodic
                        ? 0.9 * Math.cos(2 * Math.PI * (cycles * unit - wave % 2 / 4.0)) / cycles
                        : 2.1 * Math.cos(Math.PI * (wave + 2) * Math.max(0, Math.min(1, unit))) / (wave + 2);
            }
        }
        return shapes;
    }

    /** The sum of the shapes times these coefficients. */
    public Spline spline(double[] effects) {
        double[] sum = new double[splines.get(0).coefficients().length];
        IntStream.range(0, SHAPES)
                .forEach(shape ->
                        Vectors.add(sum, effects[shape], splines.get(shape).coefficients()));
        return splines.get(0).with(sum);
    }

    /**
     * The same, and under the log link half the variance between subjects, which lifts the typical one to their mean.
     */
    public Spline toPopulation(double[] effects, double[] spreads, Link link) {
        Spline spline = spline(effects);
        double[] sum = spline.coefficients().clone();
        for (int shape = 0; link == Link.LOG && shape < SHAPES; shape++) {
            Vectors.add(
                    sum,
                    Math.pow(spreads[way(shape)], 2) / 2,
                    squares.get(shape).coefficients());
        }
        return spline.with(sum);
    }
}
