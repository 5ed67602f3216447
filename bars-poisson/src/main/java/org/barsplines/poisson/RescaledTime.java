package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/** Measures the times of events by the integral of a rate, on which scale a Poisson process has rate 1. */
final class RescaledTime {
    private static final int EVEN_NODES = 100;

    /** The ends of the panels, with their middles between them. */
    private final double[] points;

    /** Each event's panel, plus how far through it the event lies. */
    private final double[] places;

    RescaledTime(double[] times, Domain window) {
        // Panels follow the events too, so that a narrow peak is resolved.
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        int stride = Math.max(1, (int) Math.sqrt(times.length) / 4);
        double[] nodes = DoubleStream.concat(
                        Arrays.stream(window.grid(EVEN_NODES)),
                        IntStream.range(0, sorted.length / stride).mapToDouble(i -> sorted[i * stride]))
                .sorted()
                .distinct()
                .toArray();
        points = new double[2 * nodes.length - 1];
        Arrays.setAll(points, i -> (nodes[i / 2] + nodes[(i + 1) / 2]) / 2);
        places = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            int found = Arrays.binarySearch(nodes, times[i]);
            int panel = Math.max(0, Math.min(nodes.length - 2, found >= 0 ? found : -found - 2));
            places[i] = panel + Math.min(1, (times[i] - nodes[panel]) / (nodes[panel + 1] - nodes[panel]));
        }
    }

    int events() {
        return places.length;
    }

    /** Fills in the rate's integral up to each event, by Simpson's rule. */
    void integrate(Spline logRate, double[] times) {
        double[] rates = logRate.values(points);
        Arrays.setAll(rates, i -> Math.exp(rates[i]));
        int panels = points.length / 2;
        double[] integrals = new double[panels + 1];
        for (int panel = 0; panel < panels; panel++) {
            int at = 2 * panel;
            integrals[panel + 1] = integrals[panel]
                    + (points[at + 2] - points[at]) * (rates[at] + 4 * rates[at + 1] + rates[at + 2]) / 6;
        }
        for (int i = 0; i < times.length; i++) {
            int panel = Math.min(panels - 1, (int) places[i]);
            times[i] = integrals[panel] + (places[i] - panel) * (integrals[panel + 1] - integrals[panel]);
        }
    }
}
