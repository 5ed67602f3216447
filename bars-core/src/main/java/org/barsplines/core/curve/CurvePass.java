package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.internal.Band;
import org.barsplines.core.summary.internal.Tails;

/** Summarises a curve in one pass over the points, in which each draw is evaluated once. */
final class CurvePass {
    /** What can be asked for. */
    enum Part {
        ESTIMATES,
        BAND,
        SLOPES,
        SLOPE_BAND
    }

    private CurvePass() {}

    /** The parts that are not asked for are left empty. */
    static CurveSummary over(CurvePosterior curve, double[] x, double level, Set<Part> parts) {
        Link link = curve.link();
        int draws = curve.splines().all().size();
        // The link keeps the draws' order, so tails are found among the splines, where nothing bounds them.
        DoubleUnaryOperator response = link::response;
        Band band = new Band(draws, level, link::response);
        Tails valueTails = new Tails(draws, level, 0);
        Band slopeBand = new Band(draws, level);
        Tails slopeTails = new Tails(draws, level, 0);
        SplineSweep sweep = new SplineSweep(curve.splines().all());
        double[] values = new double[draws];
        double[] slopes = new double[draws];
        List<Estimate> estimates = new ArrayList<>();
        List<Estimate> slopeEstimates = new ArrayList<>();
        int[] order = Sorting.order(x);
        for (int point : order) {
            sweep.moveTo(x[point]);
            sweep.values(values);
            Interval interval = parts.contains(Part.BAND) ? band.add(values) : null;
            if (interval == null && parts.contains(Part.ESTIMATES)) {
                interval = interval(valueTails, values, response);
            }
            link.toResponses(values);
            if (interval != null && parts.contains(Part.ESTIMATES)) {
                estimates.add(estimate(values, interval));
            }
            if (parts.contains(Part.SLOPES)) {
                sweep.slopes(slopes);
                link.toResponseSlopes(slopes, values);
                slopeEstimates.add(estimate(
                        slopes,
                        parts.contains(Part.SLOPE_BAND)
                                ? slopeBand.add(slopes)
                                : interval(slopeTails, slopes, DoubleUnaryOperator.identity())));
            }
        }
        return new CurveSummary(
                unsorted(estimates, order),
                unsorted(band.intervals(), order),
                unsorted(slopeEstimates, order),
                unsorted(slopeBand.intervals(), order));
    }

    private static Interval interval(Tails tails, double[] column, DoubleUnaryOperator increasing) {
        tails.moveTo(column);
        return new Interval(tails.lower(increasing), tails.upper(increasing));
    }

    private static Estimate estimate(double[] column, Interval interval) {
        return new Estimate(mean(column), interval.lower(), interval.upper());
    }

    /** In four sums, since each addition to a single one would wait for the last. */
    private static double mean(double[] values) {
        double origin = Double.isFinite(values[0]) ? values[0] : 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < values.length; i += 4) {
            first += values[i] - origin;
            second += values[i + 1] - origin;
            third += values[i + 2] - origin;
            fourth += values[i + 3] - origin;
        }
        for (; i < values.length; i++) {
            first += values[i] - origin;
        }
        return origin + (first + second + third + fourth) / values.length;
    }

    private static <T> List<T> unsorted(List<T> sorted, int[] order) {
        List<T> results = new ArrayList<>(sorted);
        for (int i = 0; i < sorted.size(); i++) {
            results.set(order[i], sorted.get(i));
        }
        return results;
    }
}
