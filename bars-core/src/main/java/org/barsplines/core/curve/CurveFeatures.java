package org.barsplines.core.curve;

import org.barsplines.core.internal.GaussRule;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/**
 * The posterior of a curve's features within a window, each found exactly in every draw.
 *
 * @param peak the highest point
 * @param trough the lowest point from the peak to the window's end, or round the circle
 * @param drop the peak's height less the trough's
 * @param halfRiseLocation the last x before the peak at which the curve is halfway up from its lowest earlier value
 * @param peakWidth from where the curve rises to where it falls through half the height of the peak above the higher
 *     of the lowest points on its two sides
 * @param area the integral over the window
 */
public record CurveFeatures(
        Extremum peak, Extremum trough, Sample drop, Sample halfRiseLocation, Sample peakWidth, Sample area) {
    private static final GaussRule RULE = GaussRule.EIGHT_POINTS;
    /** Where a spline moves by less than this, the rule is right to a millionth at worst under any link. */
    private static final double PANEL_SWING = 1;

    private static final int MOST_HALVINGS = 5;

    private record Values(
            double peakAt, double peak, double troughAt, double trough, double halfRiseAt, double width, double area) {}

    static CurveFeatures of(CurvePosterior curve, Domain window) {
        Draws<Values> draws = curve.splines().map(spline -> measure(spline, curve.link(), window));
        return new CurveFeatures(
                new Extremum(draws.sample(Values::peakAt), draws.sample(Values::peak)),
                new Extremum(draws.sample(Values::troughAt), draws.sample(Values::trough)),
                draws.sample(values -> values.peak() - values.trough()),
                draws.sample(Values::halfRiseAt),
                draws.sample(Values::width),
                draws.sample(Values::area));
    }

    private static Values measure(Spline spline, Link link, Domain window) {
        Outline within = new Outline(spline, link, window);
        int top = within.extreme(1, 0, within.last());
        double peakAt = within.x[top];
        // On a circle the two sides of a peak go all the way round.
        boolean round = within.isRound;
        Outline before = round ? new Outline(spline, link, new Domain(peakAt - window.width(), peakAt)) : within;
        Outline after = round ? new Outline(spline, link, new Domain(peakAt, peakAt + window.width())) : within;
        int end = round ? before.last() : top;
        int start = round ? 0 : top;
        int trough = after.extreme(-1, start, after.last());
        double peak = within.y[top];
        double base = before.y[before.extreme(-1, 0, end)];
        double half = (Math.max(base, after.y[trough]) + peak) / 2;
        double halfRise = before.passing((base + peak) / 2, end, -1);
        double width = after.passing(half, start, 1) - before.passing(half, end, -1);
        return new Values(
                peakAt,
                peak,
                after.x[trough],
                after.y[trough],
                Double.isNaN(halfRise) ? peakAt : halfRise,
                Double.isNaN(width) ? 0 : width,
                area(spline, link, window));
    }

    private static double area(Spline spline, Link link, Domain window) {
        double[] edges = spline.breaks(window);
        double area = 0;
        for (int piece = 0; piece + 1 < edges.length; piece++) {
            area += integral(spline, link, edges[piece], edges[piece + 1], link == Link.IDENTITY ? 0 : MOST_HALVINGS);
        }
        return area;
    }

    private static double integral(Spline spline, Link link, double from, double to, int halvings) {
        double half = (to - from) / 2;
        double[] nodes = new double[RULE.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = from + half * (1 + RULE.node(i));
        }
        double[] values = spline.values(nodes);
        double lowest = values[0];
        double highest = values[0];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            lowest = Math.min(lowest, values[i]);
            highest = Math.max(highest, values[i]);
            sum += RULE.weight(i) * link.response(values[i]);
        }
        return halvings > 0 && highest - lowest > PANEL_SWING
                ? integral(spline, link, from, from + half, halvings - 1)
                        + integral(spline, link, from + half, to, halvings - 1)
                : half * sum;
    }
}
