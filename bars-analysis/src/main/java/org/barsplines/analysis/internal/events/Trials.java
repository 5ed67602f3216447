package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** Works out the trials behind a table of events. */
final class Trials {
    /** With this share of a run of numbers present, the absent ones are taken for trials without events. */
    private static final double MOSTLY = 2 / 3.0;

    private Trials() {}

    /** The given number, or else the number that the table suggests, with a warning that says what was assumed. */
    static int count(Table table, @Nullable Integer given, Consumer<String> warnings) {
        List<String> labels = table.has("trial")
                ? IntStream.range(0, table.size())
                        .mapToObj(table.column("trial")::label)
                        .distinct()
                        .toList()
                : List.of();
        if (given != null) {
            if (given < labels.size()) {
                throw new InvalidInputException(
                        "--trials is " + given + ", but there are " + labels.size() + " different trials");
            }
            return given;
        }
        int count = Math.max(1, labels.size());
        String reason = labels.isEmpty() ? "as no column names them" : "which is how many appear";
        if (!labels.isEmpty() && labels.stream().allMatch(label -> label.matches("\\d{1,9}(\\.0*)?"))) {
            DoubleSummaryStatistics numbers =
                    labels.stream().mapToDouble(Double::parseDouble).summaryStatistics();
            int first = labels.size() >= MOSTLY * numbers.getMax()
                    ? Math.min(1, (int) numbers.getMin())
                    : (int) numbers.getMin();
            int run = (int) numbers.getMax() - first + 1;
            if (run > count && count >= MOSTLY * run) {
                reason = "numbered " + first + " to " + (int) numbers.getMax() + ", of which " + (run - count)
                        + " had no events";
                count = run;
            }
        }
        warnings.accept("assumed " + Wording.count(count, "trial") + ", " + reason
                + "; if that misses trials without events, give --trials");
        return count;
    }

    /** Gives each event once for every stimulus whose window holds it, timed from that stimulus. */
    static Table cut(Table train, Column stimuli, Domain window) {
        Column times = train.column("x");
        if (times.unit().isTime() != stimuli.unit().isTime()) {
            throw new InvalidInputException("the stimuli and the events must both be numbers, or both be dates");
        }
        double[] onsets = Arrays.stream(stimuli.values()).sorted().toArray();
        IntStream.Builder sources = IntStream.builder();
        DoubleStream.Builder relative = DoubleStream.builder();
        DoubleStream.Builder trials = DoubleStream.builder();
        int unused = 0;
        for (int row = 0; row < train.size(); row++) {
            double time = times.values()[row];
            // The subtraction rounds, which must not lose an event on the window's edge.
            double slack = 4 * Math.ulp(time);
            int from = firstAtLeast(onsets, time - window.upper() - slack);
            int to = firstAtLeast(onsets, time - window.lower() + slack);
            unused += from == to && Double.isFinite(time) ? 1 : 0;
            // An unused event stays as a row without a time, so that a silent group is not lost.
            for (int onset = from; onset < Math.max(to, from + 1); onset++) {
                sources.add(row);
                relative.add(
                        onset < to
                                ? Math.max(window.lower(), Math.min(window.upper(), time - onsets[onset]))
                                : Double.NaN);
                trials.add(Math.min(onset, onsets.length - 1));
            }
        }
        List<String> warnings = new ArrayList<>();
        if (unused > 0) {
            warnings.add("left out " + Wording.count(unused, "event") + " outside every stimulus's window");
        }
        if (IntStream.range(1, onsets.length).anyMatch(i -> onsets[i] - onsets[i - 1] < window.width() * (1 - 1e-9))) {
            warnings.add(
                    "the windows of some stimuli overlap, so some events count twice and the intervals are too narrow");
        }
        return train.select(sources.build().toArray())
                .with(
                        "x",
                        new Column(
                                times.name() + (times.unit().isTime() ? " (days)" : ""),
                                Unit.NUMBER,
                                relative.build().toArray(),
                                List.of()))
                .with(
                        "trial",
                        new Column(
                                "trial",
                                Unit.NUMBER,
                                trials.build().toArray(),
                                IntStream.rangeClosed(1, onsets.length)
                                        .mapToObj(String::valueOf)
                                        .toList()))
                .withWarnings(warnings);
    }

    private static int firstAtLeast(double[] sorted, double key) {
        int found = Arrays.binarySearch(sorted, key);
        while (found > 0 && sorted[found - 1] == key) {
            found--;
        }
        return found >= 0 ? found : -found - 1;
    }
}
