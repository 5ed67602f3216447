package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Periods;
import org.barsplines.data.Table;
import org.barsplines.data.TrialColumns;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/**
 * The time that each trial observed. A table refers to it by a code in the role {@link #ROLE}, and has no such role if
 * every trial observed all of its window.
 */
public final class ObservedTime {
    public static final String ROLE = "observed";

    private final TrialColumns names;
    private final Optional<Periods> given;
    private final Map<List<Double>, Integer> codes = new HashMap<>();
    private final List<double[]> periods = new ArrayList<>();

    /** Takes the periods in which the user says that recording went on, on the events' clock. */
    public ObservedTime(TrialColumns names, Optional<Periods> given) {
        this.names = names;
        this.given = given;
    }

    TrialColumns names() {
        return names;
    }

    Optional<Periods> given() {
        return given;
    }

    /** The code of some starts and ends in turn. */
    int codeOf(double[] bounds) {
        return codes.computeIfAbsent(Arrays.stream(bounds).boxed().toList(), added -> {
            periods.add(bounds);
            return periods.size() - 1;
        });
    }

    /** The starts and ends, in turn, of what a row's trial observed. */
    public double[] of(Table table, int row) {
        return table.has(ROLE) ? periods.get((int) table.values(ROLE)[row]) : Periods.ALWAYS.bounds();
    }

    static Table with(Table table, double[] codes) {
        return table.with(ROLE, new Column(ROLE, Unit.NUMBER, codes, List.of()));
    }

    /** For a table of trials that each have their own clock, and perhaps their bounds in every row. */
    public Table addTo(Table table, TrialNotes notes) {
        List<int[]> trials = table.groups(
                Stream.concat(notes.groupRoles().stream(), Stream.of("trial").filter(table::has))
                        .toList());
        Optional<double[]> begins = bounds(table, trials, TrialColumns.BEGIN, notes);
        Optional<double[]> ends = bounds(table, trials, TrialColumns.END, notes);
        Table rest = table.without(List.of(TrialColumns.BEGIN, TrialColumns.END));
        if (begins.isEmpty() && ends.isEmpty() && given.isEmpty()) {
            return rest;
        }
        double[] ofRows = new double[table.size()];
        for (int trial = 0; trial < trials.size(); trial++) {
            Periods own = new Periods(
                    begins.isPresent() ? begins.get()[trial] : Double.NEGATIVE_INFINITY,
                    ends.isPresent() ? ends.get()[trial] : Double.POSITIVE_INFINITY);
            int code = codeOf(own.and(given.orElse(Periods.ALWAYS)).bounds());
            Arrays.stream(trials.get(trial)).forEach(row -> ofRows[row] = code);
        }
        return with(rest, ofRows);
    }

    /** Each trial's beginning or end. A column that was not named counts only if it does bound the trials' events. */
    private Optional<double[]> bounds(Table table, List<int[]> trials, String role, TrialNotes notes) {
        if (!table.has(role)) {
            return Optional.empty();
        }
        boolean isEnd = role.equals(TrialColumns.END);
        boolean named = (isEnd ? names.end() : names.begin()) != null;
        double[] values = table.values(role);
        double[] x = table.values("x");
        List<DoubleSummaryStatistics> ranges = trials.stream()
                .map(rows -> Arrays.stream(rows)
                        .filter(row -> table.rowNumber(row) > 0)
                        .mapToDouble(row -> values[row])
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .toList();
        String name = "'" + table.column(role).name() + "'";
        boolean varies = ranges.stream().anyMatch(range -> range.getMin() < range.getMax());
        if (named && varies) {
            throw table.locate(new InvalidInputException(
                    "--" + role + " needs one value for each trial, but " + name + " changes within a trial"));
        }
        double[] known = ranges.stream()
                .filter(range -> range.getCount() > 0)
                .mapToDouble(DoubleSummaryStatistics::getMin)
                .toArray();
        if (varies
                || known.length == 0
                || (!named
                        && IntStream.range(0, x.length)
                                .anyMatch(row -> isEnd ? x[row] > values[row] : x[row] < values[row]))) {
            return Optional.empty();
        }
        if (!named && isEnd) {
            notes.add("the trials are taken to end at " + name + "; if recording went on, give --end none");
        }
        Map<Double, Set<Double>> byNumber = new HashMap<>();
        IntFunction<Set<Double>> namesakes = trial -> byNumber.computeIfAbsent(
                table.has("trial") ? table.values("trial")[trials.get(trial)[0]] : 0, added -> new HashSet<>());
        IntStream.range(0, trials.size())
                .filter(trial -> ranges.get(trial).getCount() > 0)
                .forEach(trial -> namesakes.apply(trial).add(ranges.get(trial).getMin()));
        // A unit that was silent in a trial has no row to say, but the other units may.
        double[] bounds = Figure.column(
                trials.size(),
                trial -> ranges.get(trial).getCount() > 0
                        ? ranges.get(trial).getMin()
                        : namesakes.apply(trial).size() == 1
                                ? namesakes.apply(trial).iterator().next()
                                : Double.NaN);
        if (Arrays.stream(bounds).anyMatch(Double::isNaN)) {
            notes.add("trials without a value of " + name
                    + " are given its median; a row with an empty time can hold it");
        }
        double median = Sample.of(known).quantile(0.5);
        return Optional.of(Arrays.stream(bounds)
                .map(bound -> Double.isNaN(bound) ? median : bound)
                .toArray());
    }
}
