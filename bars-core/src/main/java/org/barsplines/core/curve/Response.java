package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.summary.internal.Band;

/**
 * Whether, which way and how far a curve leaves its mean level in a baseline window. It is looked for from the
 * window's end on, or before the window if nothing follows it.
 */
public final class Response {
    private static final int POINTS = 400;
    private static final int BASELINE_POINTS = 100;
    private static final double USUAL_LEVEL = 0.95;

    private final CurvePosterior curve;
    private final double[] x;
    private final double[] levels;

    /**
     * The outcome of a test for any departure.
     *
     * @param tailProbability that of so strong a departure, if there were none
     * @param up whether the clearest departure is upwards
     */
    public record Evidence(double tailProbability, boolean up) {}

    /**
     * A departure in one direction.
     *
     * @param summit where the mean curve is furthest out in the first lobe that comes at least half as far as any
     * @param size the curve less the baseline where they are furthest apart
     */
    public record Departure(double summit, Sample size) {}

    /** The response within a range, which must hold the baseline and more. */
    public Response(CurvePosterior curve, Domain range, Domain baseline) {
        this.curve = curve;
        x = searched(range, baseline).grid(POINTS);
        double[] within = IntStream.range(0, BASELINE_POINTS)
                .mapToDouble(i -> baseline.fromUnit((i + 0.5) / BASELINE_POINTS))
                .toArray();
        Pointwise.Values values = curve.values(within);
        levels = IntStream.range(0, curve.splines().all().size())
                .mapToDouble(draw -> Moments.mean(values.of(draw, 0, within.length)))
                .toArray();
    }

    /** Where a response is looked for. */
    public static Domain searched(Domain range, Domain baseline) {
        Checks.require(
                range.contains(baseline.lower()) && range.contains(baseline.upper()) && !range.equals(baseline),
                "the baseline must be a part of the domain, %s to %s, but is %s to %s",
                range.lower(),
                range.upper(),
                baseline.lower(),
                baseline.upper());
        return baseline.upper() < range.upper()
                ? new Domain(baseline.upper(), range.upper())
                : new Domain(range.lower(), baseline.lower());
    }

    /** The curve's mean over the baseline. */
    public Sample baseline() {
        return Sample.of(levels);
    }

    private double[] departures(int draw, int from, int to) {
        double[] values = curve.values(x).of(draw, from, to);
        for (int i = 0; i < values.length; i++) {
            values[i] -= levels[draw];
        }
        return values;
    }

    /** By the simultaneous band of the departure. Priors shrink a weak one, so this errs towards finding none. */
    public Evidence evidence() {
        Band band = new Band(levels.length, USUAL_LEVEL);
        Pointwise.summarise(levels.length, x.length, this::departures, (column, point) -> band.add(column));
        DoubleSummaryStatistics rarities = Arrays.stream(band.raritiesOfZero()).summaryStatistics();
        return new Evidence(band.tailProbability(), rarities.getMax() >= -rarities.getMin());
    }

    public Departure departure(boolean up) {
        int sign = up ? 1 : -1;
        double[] mean = new double[x.length];
        for (int draw = 0; draw < levels.length; draw++) {
            double[] own = departures(draw, 0, x.length);
            for (int i = 0; i < mean.length; i++) {
                mean[i] += sign * own[i];
            }
        }
        int furthest = highest(mean, 0, x.length);
        double half = Math.min(mean[furthest], mean[furthest] / 2);
        int first = IntStream.range(0, x.length)
                .filter(i -> mean[i] >= half)
                .findFirst()
                .orElse(0);
        int end = IntStream.range(first + 1, x.length)
                .filter(i -> mean[i] < half)
                .findFirst()
                .orElse(x.length);
        double[] sizes = new double[levels.length];
        Arrays.setAll(sizes, draw -> departures(draw, furthest, furthest + 1)[0]);
        return new Departure(x[highest(mean, first, end)], Sample.of(sizes));
    }

    private static int highest(double[] values, int from, int to) {
        int best = from;
        for (int i = from; i < to; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
