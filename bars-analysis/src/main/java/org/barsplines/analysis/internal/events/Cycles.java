package org.barsplines.analysis.internal.events;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/**
 * Events under --period, with each whole cycle of each trial as a trial of its own.
 *
 * @param table with phases as x
 * @param window the first cycle
 * @param count the whole cycles in a trial
 */
record Cycles(Table table, Domain window, int count) {
    /** Events after the last whole cycle stay where they are, outside the window. */
    static Cycles of(Table table, Domain recorded, double period) {
        double whole = Math.floor(recorded.width() / period * (1 + 1e-9));
        if (whole < 1 || whole > 1e6) {
            throw new InvalidInputException(
                    "--period must fit into the domain from once to a million times, but the domain is "
                            + Unit.NUMBER.format(recorded.width()) + " long");
        }
        int count = (int) whole;
        Column x = table.column("x");
        double[] cycle = Arrays.stream(x.values())
                .map(time -> recorded.contains(time) && time <= recorded.lower() + count * period
                        ? Math.min(count - 1, Math.floor((time - recorded.lower()) / period))
                        : 0)
                .toArray();
        double[] trials = Figure.column(
                cycle.length, row -> (table.has("trial") ? table.values("trial")[row] * count : 0) + cycle[row]);
        double[] codes = Arrays.stream(trials).sorted().distinct().toArray();
        Table folded = table.with(
                "x",
                new Column(
                        x.name(),
                        x.unit(),
                        Figure.column(cycle.length, row -> x.values()[row] - cycle[row] * period),
                        List.of()));
        return new Cycles(
                count == 1
                        ? folded
                        : folded.with(
                                "trial",
                                new Column(
                                        "cycle",
                                        Unit.NUMBER,
                                        Figure.column(trials.length, row -> Arrays.binarySearch(codes, trials[row])),
                                        Arrays.stream(codes)
                                                .mapToObj(code -> Unit.NUMBER.format(code + 1))
                                                .toList())),
                new Domain(recorded.lower(), recorded.lower() + period),
                count);
    }
}
