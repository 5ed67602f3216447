package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.trials.ObservedTime;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Periods;
import org.barsplines.data.Table;
import org.barsplines.poisson.EventTimes;

/** The times of one fit, trial by trial. */
final class TrialTimes {
    /** More trials than this are pooled, since each takes memory even if it is silent. */
    private static final int MOST_TRIALS = 200_000;

    private TrialTimes() {}

    /** The window of events that were given none: that of their trials, or else their own range. */
    static Domain range(Table table, ObservedTime observed, Consumer<String> warnings) {
        DoubleSummaryStatistics events =
                Arrays.stream(table.values("x")).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics bounds = IntStream.range(0, table.size())
                .mapToObj(row -> observed.of(table, row))
                .distinct()
                .limit(table.has(ObservedTime.ROLE) ? Long.MAX_VALUE : 1)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        double lower = Double.isFinite(bounds.getMin()) ? bounds.getMin() : events.getMin();
        double upper = Double.isFinite(bounds.getMax()) ? bounds.getMax() : events.getMax();
        if (!(lower < upper)) {
            throw new InvalidInputException("give --domain A,B, the window in which events were recorded");
        }
        if (lower != bounds.getMin() || upper != bounds.getMax()) {
            warnings.accept("no --domain was given, so recording is assumed to run from the first "
                    + (lower == bounds.getMin() ? "beginning" : "event") + " to the last"
                    + (upper == bounds.getMax() ? " end" : ""));
        }
        return new Domain(lower, upper);
    }

    /** The events of so many trials, of which those that the table does not list were silent. */
    static EventTimes events(Table table, int trials, ObservedTime observed, Domain window) {
        if ((!table.has("trial") && (trials > 1 || !table.has(ObservedTime.ROLE)))
                || trials > MOST_TRIALS
                || table.size() == 0) {
            if (table.size() > 0 && table.has(ObservedTime.ROLE) && !table.has("trial")) {
                throw new InvalidInputException(
                        "trials with an observed time of their own need a column that names them");
            }
            return EventTimes.of(
                            finite(table, IntStream.range(0, table.size()).toArray()), window.lower(), window.upper())
                    .withTrials(trials);
        }
        List<int[]> rows = table.has("trial") ? inOrder(table, trials) : table.groups(List.of());
        return EventTimes.ofTrials(
                        rows.stream().map(own -> finite(table, own)).toList(),
                        rows.stream()
                                .map(own -> own.length == 0 ? Periods.ALWAYS.bounds() : observed.of(table, own[0]))
                                .toList(),
                        window.lower(),
                        window.upper())
                .withTrials(trials);
    }

    private static double[] finite(Table table, int[] rows) {
        double[] x = table.values("x");
        return Arrays.stream(rows)
                .mapToDouble(row -> x[row])
                .filter(Double::isFinite)
                .toArray();
    }

    /**
     * The rows of each trial, in order of recording. Where the trials' numbers leave room for silent ones, those get
     * it.
     */
    private static List<int[]> inOrder(Table table, int trials) {
        Column trial = table.column("trial");
        List<int[]> listed = table.groups(List.of("trial")).stream()
                .sorted(Comparator.comparingDouble(rows -> trial.values()[rows[0]]))
                .toList();
        int[] numbers = listed.stream()
                .map(rows -> trial.label(rows[0]))
                .mapToInt(label -> label.matches("\\d{1,9}") ? Integer.parseInt(label) : -1)
                .toArray();
        int first = Math.min(1, numbers[0]);
        if (first < 0
                || numbers[numbers.length - 1] - first >= trials
                || IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] <= numbers[i - 1])) {
            return listed;
        }
        List<int[]> all = new ArrayList<>(Collections.nCopies(trials, new int[0]));
        IntStream.range(0, numbers.length).forEach(i -> all.set(numbers[i] - first, listed.get(i)));
        return all;
    }
}
