package org.barsplines.core.curve;

import java.util.Arrays;
import org.barsplines.core.internal.Cubics;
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
    private static final int BISECTIONS = 50;
    private static final int PANELS = 4;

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
        double left = x[below];
        double right = x[Math.min(peak, below + 1)];
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (left + right) / 2;
            boolean above = link.response(spline.value(middle)) > half;
            left = above ? left : middle;
            right = above ? middle : right;
        }
        return new Values(x[peak], y[peak], x[trough], y[trough], left, area(spline, link, window));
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
        double[] nodes = new double[PANELS * Cubics.GAUSS_POINTS];
        double area = 0;
        for (int piece = 0; piece + 1 < edges.length; piece++) {
            double start = edges[piece];
            double half = (edges[piece + 1] - start) / (2 * PANELS);
            for (int i = 0; i < nodes.length; i++) {
                int panel = i / Cubics.GAUSS_POINTS;
                nodes[i] = start + half * (2 * panel + 1 + Cubics.gaussNode(i % Cubics.GAUSS_POINTS));
            }
            double[] values = link.responses(spline, nodes);
            for (int i = 0; i < nodes.length; i++) {
                area += half * Cubics.gaussWeight(i % Cubics.GAUSS_POINTS) * values[i];
            }
        }
        return area;
    }
}
