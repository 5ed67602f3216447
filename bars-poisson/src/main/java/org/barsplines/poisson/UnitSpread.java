package org.barsplines.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Multipliers;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.SplineBasis;
import org.hipparchus.util.FastMath;

/**
 * How far the mean rate of some units may lie from that of their population: a multiplier bootstrap of the units'
 * fitted curves (after Behseta, Kass and Wallstrom 2005). Immutable.
 */
final class UnitSpread {
    private static final Knots KNOTS = Knots.evenlySpaced(60);

    /** Over about this share of the mean, a rate that would turn negative bends towards zero. */
    private static final double ROUNDING = 0.1;

    private final Domain window;
    private final boolean periodic;
    private final int units;

    /** By draw, unit and coefficient: the unit's rate less the mean, as a share of the mean, over √(n(n − 1)). */
    private final double[][][] departures;

    /** ln of the mean over units, less ln of the mean over all their trials, which the pooled events show. */
    private final double[] levelling;

    /** Each unit has equally many draws. */
    UnitSpread(EventTimes pooled, List<EventTimes> events, List<CurvePosterior> curves) {
        window = pooled.window();
        periodic = pooled.isPeriodic();
        units = events.size();
        // A spline is close to its coefficients at the middles of their basis functions.
        double[] x = Arrays.stream(periodic ? middlesOnACircle() : SplineBasis.line(KNOTS, 0, 1))
                .map(window::fromUnit)
                .toArray();
        double[][] trials = events.stream()
                .map(own -> Arrays.stream(x)
                        .map(at -> own.window().contains(at) ? own.exposure().at(at) : 0)
                        .toArray())
                .toArray(double[][]::new);
        departures = new double[curves.get(0).splines().all().size()][][];
        levelling = new double[x.length];
        for (int draw = 0; draw < departures.length; draw++) {
            int number = draw;
            departures[draw] = curves.stream()
                    .map(curve -> curve.values(x).of(number, 0, x.length))
                    .toArray(double[][]::new);
            for (int point = 0; point < x.length; point++) {
                levelling[point] += centre(departures[draw], trials, point) / departures.length;
            }
        }
    }

    private static double[] middlesOnACircle() {
        return IntStream.range(0, KNOTS.size())
                .mapToDouble(i -> KNOTS.get(Math.floorMod(i - 2, KNOTS.size())))
                .toArray();
    }

    /** Turns the rates at a point into departures, among the units that observed it, and returns its levelling. */
    private double centre(double[][] rates, double[][] trials, int point) {
        double count = 0;
        double sum = 0;
        double allTrials = 0;
        double pooled = 0;
        for (int unit = 0; unit < units; unit++) {
            if (trials[unit][point] > 0) {
                count++;
                sum += rates[unit][point];
                allTrials += trials[unit][point];
                pooled += trials[unit][point] * rates[unit][point];
            }
        }
        for (int unit = 0; unit < units; unit++) {
            rates[unit][point] = count > 1 && trials[unit][point] > 0
                    ? (rates[unit][point] * count / sum - 1) / Math.sqrt(count * (count - 1))
                    : 0;
        }
        return count == 0 ? 0 : Math.log(sum / count * allTrials / pooled);
    }

    /**
     * Satterthwaite's degrees of freedom of the spread. They are fewer than the units if a few of those dominate it.
     */
    double degrees() {
        double[] squares = IntStream.range(0, units)
                .mapToDouble(unit -> Arrays.stream(departures)
                        .mapToDouble(draw -> Moments.dot(draw[unit], draw[unit]))
                        .sum())
                .toArray();
        return Math.min(
                units - 1,
                2
                        * units
                        * Math.pow(Moments.mean(squares), 2)
                        / Math.max(Double.MIN_NORMAL, Moments.variance(squares)));
    }

    /**
     * What one resample adds to the log rate. The rate stays positive and leans upwards, as rates do, but t's tails do
     * not make it explode.
     */
    Spline leaning(Multipliers weights, int resample) {
        return resample(weights, resample, FastMath::asinh);
    }

    /**
     * The same, but symmetric in the rate until that nears zero. A few busy units lean whichever group they fall in,
     * so a difference of leaning rates would find them out too often; Welch's symmetric one holds its level.
     */
    Spline symmetric(Multipliers weights, int resample) {
        return resample(weights, resample, share -> Math.log((1 + share + Math.hypot(1 + share, ROUNDING)) / 2));
    }

    private Spline resample(Multipliers weights, int resample, DoubleUnaryOperator logFactor) {
        double[] shift = new double[levelling.length];
        for (int unit = 0; unit < units; unit++) {
            Vectors.add(
                    shift,
                    weights.of(unit, resample),
                    departures[resample % Multipliers.RESAMPLES % departures.length][unit]);
        }
        Arrays.setAll(shift, point -> levelling[point] + logFactor.applyAsDouble(shift[point]));
        return periodic ? Spline.periodic(window, KNOTS, shift) : Spline.of(window, KNOTS, shift);
    }
}
