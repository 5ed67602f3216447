package org.barsplines.msim.internal.curve;

import java.util.Arrays;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;

/** A trace in the sampler's units and in order of x. A point of it may be the mean of several that were recorded. */
public final class Curve {
    /** Correlated noise looks no closer than this share of a trace's range, at each of up to 100 points. */
    private static final double TOLERANCE = 0.02;

    public final double[] x;
    public final double[] y;
    /** How many recorded points each one stands for. */
    public final double[] counts;

    public final TracePriors priors;
    /** The variance that correlated noise always allows each point. */
    public final double[] tolerance;

    /** The inverses of the counts. */
    final double[] shares;

    final double mean;
    /** The part of a's Normal prior that is above zero. */
    final double amplitudeMass;
    /** The sum of squares of the recorded points about their bins' means. */
    private final double scatter;

    private final double first;
    private final double last;

    private Curve(Bins bins, double first, double last, double[] tolerance, TracePriors priors) {
        x = bins.x;
        y = bins.y;
        counts = bins.counts;
        shares = Arrays.stream(counts).map(count -> 1 / count).toArray();
        scatter = bins.scatter;
        mean = Moments.mean(y);
        amplitudeMass = Math.exp(PositiveNormal.logMass(
                priors.amplitude().mean() / priors.amplitude().sd()));
        this.first = first;
        this.last = last;
        this.tolerance = tolerance;
        this.priors = priors;
    }

    /** Keeps every point. */
    public static Curve of(Trace trace, TracePriors priors) {
        return of(trace, priors, Resolution.even(Integer.MAX_VALUE));
    }

    public static Curve of(Trace trace, TracePriors priors, Resolution resolution) {
        Units units = new Units(priors);
        int[] order = Sorting.order(trace.x());
        double[] x = Arrays.stream(Sorting.permute(trace.x(), order))
                .map(units::scaledX)
                .toArray();
        double[] y = Arrays.stream(Sorting.permute(trace.y(), order))
                .map(units::scaledY)
                .toArray();
        Bins bins = new Bins(x, y, resolution.bins());
        double range = Arrays.stream(bins.y).max().orElseThrow()
                - Arrays.stream(bins.y).min().orElseThrow();
        // A constant trace has no range, and must not be fitted infinitely well.
        double tolerance = Math.pow(TOLERANCE * Math.max(range, 0.01), 2) * Math.max(1, bins.y.length / 100.0);
        return new Curve(
                bins,
                x[0],
                x[x.length - 1],
                Arrays.stream(bins.x)
                        .map(at -> tolerance + resolution.excessAt(at))
                        .toArray(),
                priors);
    }

    /** Points that are in order and in the sampler's units, with a tolerance that does not depend on them. */
    public static Curve of(double[] x, double[] y, double[] tolerance, TracePriors priors) {
        return new Curve(new Bins(x, y, x.length), x[0], x[x.length - 1], tolerance, priors);
    }

    public double first() {
        return first;
    }

    public double span() {
        return last - first;
    }

    /**
     * The log prior density of ln c and m, up to a constant. It falls off as the peak leaves the curve, in hundredths
     * of its span, or a flat curve would pass for a tall one whose peak is out of sight.
     */
    public double logWarpPrior(double logC, double m) {
        double rate = logC / priors.logRateSd();
        double beyond = 100 * Math.max(0, Math.max(first - m, m - last)) / span();
        return -(rate * rate + m * m + beyond * beyond) / 2;
    }

    /** What is left of each point by a shape's values there. */
    public double[] residuals(double[] shape, Placement placement) {
        double[] residuals = new double[y.length];
        for (int j = 0; j < y.length; j++) {
            residuals[j] = y[j] - placement.a() * shape[j] - placement.b();
        }
        return residuals;
    }

    /** The mean square of the recorded points' residuals, given those of their bins. */
    public double meanSquare(double[] residuals) {
        double squares = scatter;
        double count = 0;
        for (int j = 0; j < y.length; j++) {
            squares += counts[j] * residuals[j] * residuals[j];
            count += counts[j];
        }
        return squares / count;
    }
}
