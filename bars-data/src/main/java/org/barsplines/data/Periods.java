package org.barsplines.data;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;

/** A union of periods of time. Immutable. */
public final class Periods {
    public static final Periods ALWAYS = new Periods(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A window that was computed from a period's own start must not fall outside it by rounding. */
    private static final double SLACK = 1e-9;

    private final NavigableMap<Double, Double> endByStart = new TreeMap<>();

    /** Takes starts and ends in turn, in any order. Periods that meet are joined. */
    public Periods(double... bounds) {
        IntStream.range(0, bounds.length / 2)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> bounds[2 * i]))
                .forEach(i -> add(bounds[2 * i], bounds[2 * i + 1]));
    }

    private void add(double start, double end) {
        if (!(start <= end)) {
            throw new InvalidInputException(
                    "a trial or an observed period runs backwards, from " + start + " to " + end);
        }
        Map.Entry<Double, Double> last = endByStart.lastEntry();
        endByStart.merge(last != null && start <= last.getValue() + SLACK ? last.getKey() : start, end, Math::max);
    }

    /** The starts and ends in turn, in increasing order. */
    public double[] bounds() {
        return endByStart.entrySet().stream()
                .flatMapToDouble(period -> DoubleStream.of(period.getKey(), period.getValue()))
                .toArray();
    }

    public boolean isEmpty() {
        return endByStart.isEmpty();
    }

    /** Their total length. */
    public double length() {
        return endByStart.entrySet().stream()
                .mapToDouble(period -> period.getValue() - period.getKey())
                .sum();
    }

    /** The time that is also in some others. */
    public Periods and(Periods others) {
        Periods shared = new Periods();
        endByStart.forEach((from, to) -> others.endByStart
                .subMap(Objects.requireNonNullElse(others.endByStart.floorKey(from), from), to)
                .forEach((start, end) -> {
                    if (Math.max(from, start) + SLACK < Math.min(to, end)) {
                        shared.add(Math.max(from, start), Math.min(to, end));
                    }
                }));
        return shared;
    }

    /** Whether a time lies in a period, or on its edge. */
    public boolean hold(double time) {
        Map.Entry<Double, Double> period = endByStart.floorEntry(time + SLACK);
        return period != null && period.getValue() >= time - SLACK;
    }
}
