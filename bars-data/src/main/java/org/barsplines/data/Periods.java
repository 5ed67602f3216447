package org.barsplines.data;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;

/** A union of periods of time. */
final class Periods {
    static final Periods NONE = new Periods(new double[0]);

    /** A window that was computed from a period's own start must not fall outside it by rounding. */
    private static final double SLACK = 1e-9;

    private final NavigableMap<Double, Double> endByStart = new TreeMap<>();

    /** Takes starts and ends in turn, in any order. Periods that meet are joined. */
    Periods(double[] bounds) {
        IntStream.range(0, bounds.length / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> bounds[2 * i]))
                .forEach(i -> add(bounds[2 * i], bounds[2 * i + 1]));
    }

    private void add(double start, double end) {
        if (!(start <= end)) {
            throw new InvalidInputException(
                    "a period of obs_intervals or invalid_times runs from " + start + " to " + end);
        }
        Map.Entry<Double, Double> last = endByStart.lastEntry();
        endByStart.merge(last != null && start <= last.getValue() + SLACK ? last.getKey() : start, end, Math::max);
    }

    boolean cover(double from, double to) {
        Map.Entry<Double, Double> period = endByStart.floorEntry(from + SLACK);
        return period != null && period.getValue() >= to - SLACK;
    }

    boolean touch(double from, double to) {
        Map.Entry<Double, Double> period = endByStart.lowerEntry(to - SLACK);
        return period != null && period.getValue() > from + SLACK;
    }
}
