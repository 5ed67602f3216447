package org.barsplines.core.curve;

import java.util.Arrays;
import org.barsplines.core.internal.GaussRule;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/**
 * The posterior of a curve's features within a window, each found exactly in every draw.
 *
 * @param peak the highest point
 * @param trough the lowest point from the peak to the window's end
 * @param drop the peak's height less the trough's
 * @param halfRiseLocation the last x before the peak at which the curve is halfway up from its lowest earlier value
 * @param area the integral over the window
 */
public record CurveFeatures(Extremum peak, Extremum trough, Sample drop, Sample halfRiseLocation, Sample area) {
    private static final int MOST_STEPS = 60;
    /** Newton's next step would be about the square of this. */
    private static final double LAST_STEP = 1e-9;

    private static final GaussRule RULE = GaussRule.EIGHT_POINTS;
    /** Where a spline moves by less than this, the rule is right to a millionth at worst under any link. */
    private static final double PANEL_SWING = 1;

    private static final int MOST_HALVINGS = 5;

    private record Values(double peakAt, double peak, double troughAt, double trough, double halfRiseAt, double area) {}

    static CurveFeatures of(CurvePosterior curve, Domain window) {
        Draws<Values> draws = curve.splines().map(spline -> measure(spline, curve.link(), window));
        return new CurveFeatures(
                new Extremum(draws.sample(Values::peakAt), draws.sample(Values::peak)),
                new Extremum(draws.sample(Values::troughAt), draws.sample(Values::trough)),
                draws.sample(values -> values.peak() - values.trough()),
                draws.sample(Values::halfRiseAt),
                draws.sample(Values::area));
    }

    private static Values measure(Spline spline, Link link, Domain window) {
        // Between these points the curve only rises or only falls.
        double[] x = withEnds(spline.turningPoints(), window);
        double[] y = link.responses(spline, x);
        int peak = 0;
        for (int i = 1; i < x.length; i++) {
            peak = y[i] > y[peak] ? i : peak;
        }
        int trough = peak;
        double base = y[peak];
        for (int i = 0; i < x.length; i++) {
            trough = i > peak && y[i] < y[trough] ? i : trough;
            base = i < peak ? Math.min(base, y[i]) : base;
        }
        double half = (base + y[peak]) / 2;
        int below = peak;
        while (below > 0 && y[below] > half) {
            below--;
        }
        double halfRise = crossing(spline, link.inverse(half), x[below], x[Math.min(peak, below + 1)]);
        return new Values(x[peak], y[peak], x[trough], y[trough], halfRise, area(spline, link, window));
    }

    /** Where a spline that rises between two points reaches a height: Newton's method, kept in bounds by bisection. */
    private static double crossing(Spline spline, double height, double from, double to) {
        double left = from;
        double right = to;
        double x = (from + to) / 2;
        for (int i = 0; i < MOST_STEPS && left < right; i++) {
            double excess = spline.value(x) - height;
            double next = x - excess / spline.slope(x);
            if (Math.abs(next - x) <= LAST_STEP * (to - from)) {
                return Math.max(left, Math.min(right, next));
            }
            left = excess > 0 ? left : x;
            right = excess > 0 ? x : right;
            x = next > left && next < right ? next : (left + right) / 2;
        }
        return x;
    }

    private static double[] withEnds(double[] points, Domain window) {
        double[] x = new double[points.length + 2];
        int count = 0;
        x[count++] = window.lower();
        for (double point : points) {
            if (window.contains(point)) {
                x[count++] = point;
            }
        }
        x[count++] = window.upper();
        return Arrays.copyOf(x, count);
    }

    private static double area(Spline spline, Link link, Domain window) {
        double[] knots = new double[spline.knots().size() + 2];
        Arrays.setAll(knots, i -> spline.domain().fromUnit(spline.knots().edge(i)));
        double[] edges = withEnds(knots, window);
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
