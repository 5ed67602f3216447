package org.barsplines.core.term;

import java.util.Arrays;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/**
 * The few fixed shapes by which a subject departs from the population's curve, on the link's scale. A subject has a
 * Normal coefficient on each, whose standard deviation is learned for each {@link Way}. Immutable.
 */
public final class Departures {
    private static final int WAVES = 4;

    private final Domain domain;
    private final boolean periodic;
    private final Spline gain;

    /** The ways in which subjects differ. */
    public enum Way {
        /** All of the curve is higher or lower. */
        LEVEL,

        /** Its swings are larger or smaller. */
        GAIN,

        /** It is tilted. */
        SLOPE,

        /** It wanders slowly. */
        WAVES
    }

    /** Takes a first estimate of the curve, with a mean of 0 and a root mean square of 1 over the rows, or else flat. */
    public Departures(Domain domain, boolean periodic, Spline gain) {
        this.domain = domain;
        this.periodic = periodic;
        this.gain = gain;
    }

    public Domain domain() {
        return domain;
    }

    public Spline gain() {
        return gain;
    }

    /** The number of shapes. */
    public int size() {
        return Way.WAVES.ordinal() + WAVES;
    }

    public Way way(int shape) {
        return Way.values()[Math.min(shape, Way.WAVES.ordinal())];
    }

    /** Each shape's values at some x. Those of one way have a mean square of about 1 together. */
    public double[][] at(double[] x) {
        double[][] shapes = new double[size()][x.length];
        Arrays.fill(shapes[Way.LEVEL.ordinal()], 1);
        shapes[Way.GAIN.ordinal()] = gain.values(x);
        for (int i = 0; i < x.length; i++) {
            double unit = domain.toUnit(x[i]);
            shapes[Way.SLOPE.ordinal()][i] = periodic ? 0 : Math.sqrt(12) * (unit - 0.5);
            for (int wave = 0; wave < WAVES; wave++) {
                int cycles = wave / 2 + 1;
                // Quicker waves are smaller. On a line they start from one whole cycle, since the slope is the half.
                shapes[Way.WAVES.ordinal() + wave][i] = periodic
                        ? 0.9 * Math.cos(2 * Math.PI * (cycles * unit - wave % 2 / 4.0)) / cycles
                        : 2.1 * Math.cos(Math.PI * (wave + 2) * Math.max(0, Math.min(1, unit))) / (wave + 2);
            }
        }
        return shapes;
    }

    /** The variance between subjects at some x, given the shapes there and each way's standard deviation. */
    public double[] variances(double[][] shapes, double[] spreads) {
        double[] variances = new double[shapes[0].length];
        for (int shape = 0; shape < size(); shape++) {
            for (int i = 0; i < variances.length; i++) {
                variances[i] += Math.pow(spreads[way(shape).ordinal()] * shapes[shape][i], 2);
            }
        }
        return variances;
    }
}
