package org.barsplines.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;

/** When each trial was observed, and so how many trials observe each time in a window. Immutable. */
final class Exposure {
    private final Domain window;
    private final List<double[]> periods;

    /** Between neighbouring edges the number of trials stays the same. */
    private final double[] edges;

    private final double[] trials;

    /** Its integral up to each edge. */
    private final double[] integrals;

    /**
     * The exposure of so many trials.
     *
     * @param periods for the first few, starts and ends in turn, in order and within the window; the rest saw all of it
     */
    Exposure(Domain window, List<double[]> periods, int count) {
        this.window = window;
        this.periods = periods;
        edges = Sorting.distinct(DoubleStream.concat(
                        DoubleStream.of(window.lower(), window.upper()),
                        periods.stream().flatMapToDouble(Arrays::stream))
                .toArray());
        double[] changes = new double[edges.length];
        changes[0] = count - periods.size();
        for (double[] own : periods) {
            for (int i = 0; i < own.length; i++) {
                changes[Sorting.countBelow(edges, own[i])] += i % 2 == 0 ? 1 : -1;
            }
        }
        trials = new double[edges.length - 1];
        integrals = new double[edges.length];
        for (int step = 0; step < trials.length; step++) {
            trials[step] = changes[step] + (step == 0 ? 0 : trials[step - 1]);
            integrals[step + 1] = integrals[step] + trials[step] * (edges[step + 1] - edges[step]);
        }
    }

    /** The parts of some periods that lie from one time to another. */
    static double[] within(double[] periods, double from, double to) {
        return IntStream.range(0, periods.length / 2)
                .filter(i -> Math.max(from, periods[2 * i]) < Math.min(to, periods[2 * i + 1]))
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(Math.max(from, periods[2 * i]), Math.min(to, periods[2 * i + 1])))
                .toArray();
    }

    /** Whether a time lies in one of some periods, or on its edge. */
    static boolean holds(double[] periods, double time) {
        int next = Sorting.countBelow(periods, time);
        return next % 2 == 1 || (next < periods.length && periods[next] == time);
    }

    /** The caller must not change the array. */
    double[] periods(int trial) {
        return trial < periods.size() ? periods.get(trial) : new double[] {window.lower(), window.upper()};
    }

    boolean isEven() {
        return trials.length == 1;
    }

    private int step(double time) {
        return Math.max(0, Math.min(trials.length - 1, Sorting.countBelow(edges, Math.nextUp(time)) - 1));
    }

    /** The number of trials that observe a time; on an edge, the larger of the two. */
    double at(double time) {
        int step = step(time);
        return step > 0 && edges[step] == time ? Math.max(trials[step - 1], trials[step]) : trials[step];
    }

    /** The time that all trials together observed. */
    double total() {
        return integrals[trials.length];
    }

    /** The same from one time to another. */
    double between(double from, double to) {
        return upTo(to) - upTo(from);
    }

    private double upTo(double time) {
        int step = step(time);
        return integrals[step] + trials[step] * (time - edges[step]);
    }

    /**
     * The observed pieces of a stretch of the unit interval. Each is three numbers: its middle, from that of the
     * stretch; half its width; and its trials over their mean number.
     */
    double[] pieces(double from, double to) {
        if (isEven()) {
            return new double[] {0, (to - from) / 2, 1};
        }
        int first = step(window.fromUnit(from));
        int last = step(window.fromUnit(to));
        double[] pieces = new double[3 * (last - first + 1)];
        int at = 0;
        for (int step = first; step <= last; step++) {
            double left = Math.max(from, window.toUnit(edges[step]));
            double right = Math.min(to, window.toUnit(edges[step + 1]));
            if (left < right && trials[step] > 0) {
                pieces[at++] = (left + right - from - to) / 2;
                pieces[at++] = (right - left) / 2;
                pieces[at++] = trials[step] * window.width() / total();
            }
        }
        return Arrays.copyOf(pieces, at);
    }
}
