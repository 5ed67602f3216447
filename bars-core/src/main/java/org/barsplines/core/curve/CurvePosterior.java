package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurvePass.Part;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;

/**
 * The posterior of a curve. All summaries are on the response scale.
 *
 * @param link the map from a spline to the curve
 * @param splines the draws
 */
public record CurvePosterior(Link link, Draws<Spline> splines) {
    /** The draws of the curve at one point. */
    public Sample at(double x) {
        return splines.sample(spline -> link.response(spline.value(x)));
    }

    /**
     * The mean and the pointwise interval at each x, in any order. Above 10,000 distinct values, most are
     * interpolated between exact ones, which are added until the error is below about 1% of the interval's width.
     */
    public List<Estimate> estimates(double[] x, double level) {
        Checks.level(level);
        double[] landmarks = IntStream.range(0, splines.chainCount())
                .mapToObj(chain -> splines.chain(chain).get(0))
                .flatMapToDouble(
                        spline -> Arrays.stream(spline.knots().toArray()).map(spline.domain()::fromUnit))
                .toArray();
        return DenseEstimates.at(
                Checks.allFinite("x", x),
                landmarks,
                points -> pass(points, level, EnumSet.of(Part.ESTIMATES)).estimates());
    }

    /** A band that holds the whole curve, at all these points at once, with the given probability. */
    public List<Interval> band(double[] x, double level) {
        return pass(x, level, EnumSet.of(Part.BAND)).band();
    }

    /** The estimates, the band and the slopes together, for less than they cost apart. None is interpolated. */
    public CurveSummary summarise(double[] x, double level) {
        return pass(x, level, EnumSet.allOf(Part.class));
    }

    private CurveSummary pass(double[] x, double level, Set<Part> parts) {
        return CurvePass.over(this, Checks.allFinite("x", x), level, parts);
    }

    /** The expected number of knots per unit of x, in the cell around each of so many evenly spaced points. */
    public double[] knotDensity(Domain range, int points) {
        double[] density = new double[Checks.atLeast("grid", points, 2)];
        double perKnot = (points - 1) / range.width() / splines.all().size();
        for (Spline spline : splines.all()) {
            for (double knot : spline.knots().toArray()) {
                long cell = Math.round(range.toUnit(spline.domain().fromUnit(knot)) * (points - 1));
                if (cell >= 0 && cell < points) {
                    density[(int) cell] += cell == 0 || cell == points - 1 ? 2 * perKnot : perKnot;
                }
            }
        }
        return density;
    }

    /** The peak, trough, rise and area within a window. */
    public CurveFeatures features(Domain window) {
        return CurveFeatures.of(this, window);
    }

    /** The mean and the pointwise interval of the curve's derivative with respect to x. */
    public List<Estimate> slopes(double[] x, double level) {
        return pass(x, level, EnumSet.of(Part.SLOPES)).slopes();
    }

    /** Every draw's values at these points, for summaries of one's own. */
    public Pointwise.Values values(double[] x) {
        return (draw, from, to) -> link.responses(splines.all().get(draw), Arrays.copyOfRange(x, from, to));
    }
}
