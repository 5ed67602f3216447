package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.summary.internal.Band;

/**
 * The posterior of one curve less another that was fitted to independent data.
 *
 * @param first the curve to subtract from
 * @param second the curve to subtract
 */
public record CurveDifference(CurvePosterior first, CurvePosterior second) {
    private static final double USUAL_LEVEL = 0.95;

    /** Draws are paired half a sample apart, so that two fits with one seed do not share their random numbers. */
    private static int partner(int draw, int draws) {
        return (draw + draws / 2) % draws;
    }

    /** The difference of two quantities, such as the heights of the two peaks. */
    public static Sample between(Sample first, Sample second) {
        double[] minuend = first.values();
        double[] subtrahend = second.values();
        Arrays.setAll(minuend, draw -> minuend[draw] - subtrahend[partner(draw, subtrahend.length)]);
        return Sample.of(minuend);
    }

    public List<Estimate> estimates(double[] x, double level) {
        return Pointwise.estimates(first.splines().all().size(), x.length, values(x), level);
    }

    /** A band that holds the whole difference, at all these points at once, with the given probability. */
    public List<Interval> band(double[] x, double level) {
        return Pointwise.band(first.splines().all().size(), x.length, values(x), level);
    }

    /** The smallest 1 − level at which that band excludes zero somewhere. Values above about 0.3 may be given as 1. */
    public double tailProbability(double[] x) {
        return summarise(x, USUAL_LEVEL).tailProbability();
    }

    /**
     * All three summaries of a difference.
     *
     * @param estimates as {@link #estimates} gives them
     * @param band as {@link #band} gives it
     * @param tailProbability as {@link #tailProbability} gives it
     */
    public record Summary(List<Estimate> estimates, List<Interval> band, double tailProbability) {}

    /** The estimates, the band and the tail probability, for the price of one. */
    public Summary summarise(double[] x, double level) {
        int draws = first.splines().all().size();
        Band band = new Band(draws, level);
        List<Estimate> estimates = Pointwise.summarise(draws, x.length, values(x), (column, point) -> {
            double mean = Moments.mean(column);
            Interval interval = band.add(column);
            return new Estimate(mean, interval.lower(), interval.upper());
        });
        return new Summary(estimates, band.intervals(), band.tailProbability());
    }

    private Pointwise.Values values(double[] x) {
        Pointwise.Values minuend = first.values(x);
        Pointwise.Values subtrahend = second.values(x);
        return (draw, from, to) -> {
            double[] values = minuend.of(draw, from, to);
            double[] less = subtrahend.of(partner(draw, second.splines().all().size()), from, to);
            Arrays.setAll(values, i -> values[i] - less[i]);
            return values;
        };
    }

    /**
     * A run of points at which a band excludes zero.
     *
     * @param from its first x
     * @param to its last x
     * @param firstIsHigher the sign of the difference there
     */
    public record Separation(double from, double to, boolean firstIsHigher) {}

    /** The stretches in which a band, at increasing x, lies wholly on one side of zero. */
    public static List<Separation> separations(double[] x, List<Interval> band) {
        IntUnaryOperator side = i -> band.get(i).lower() > 0 ? 1 : band.get(i).upper() < 0 ? -1 : 0;
        List<Separation> found = new ArrayList<>();
        for (int from = 0, to = 0; from < x.length; from = ++to) {
            while (to + 1 < x.length && side.applyAsInt(to + 1) == side.applyAsInt(from)) {
                to++;
            }
            if (side.applyAsInt(from) != 0) {
                found.add(new Separation(x[from], x[to], side.applyAsInt(from) > 0));
            }
        }
        return found;
    }
}
