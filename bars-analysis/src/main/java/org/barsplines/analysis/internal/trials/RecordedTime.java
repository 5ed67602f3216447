package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Periods;
import org.barsplines.data.Table;
import org.barsplines.data.TrialColumns;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/** What was recorded of each stimulus's window, as far as all units share it. */
final class RecordedTime {
    /** So many events that fail to come are no chance. */
    private static final double MISSED = -Math.log(Silence.UNLIKELY);

    /** Sorters leave a few events just beyond a trial's edge: up to this share of those that the gaps would hold. */
    private static final double STRAYS = 0.01;

    private final List<Periods> windows = new ArrayList<>();

    /** Takes the stimuli in order of time, and the events of all units. */
    RecordedTime(
            Table stimuli, double[] events, Domain window, ObservedTime observed, boolean fileSays, TrialNotes notes) {
        double[] onsets = stimuli.values("x");
        TrialColumns names = observed.names();
        boolean open = observed.given().isEmpty() && !names.isContinuous();
        Optional<Periods> trials = open ? onlyInTrials(stimuli, events) : Optional.empty();
        Periods recorded = observed.given().or(() -> trials).orElse(Periods.ALWAYS);
        boolean shortened = false;
        for (int i = 0; i < onsets.length; i++) {
            Periods whole = new Periods(onsets[i] + window.lower(), onsets[i] + window.upper());
            Periods own = whole.and(recorded);
            shortened |= own.length() < whole.length();
            own = own.and(new Periods(
                    bound(stimuli, TrialColumns.BEGIN, i, names.begin() != null, Double.NEGATIVE_INFINITY),
                    bound(stimuli, TrialColumns.END, i, names.end() != null, Double.POSITIVE_INFINITY)));
            windows.add(own);
        }
        if (shortened && trials.isPresent()) {
            notes.add("no events lie between the trials, so only the time within them counts as observed;"
                    + " if recording went on, give --end none");
        }
        if (open && !fileSays && trials.isEmpty() && events.length > 1) {
            stopWithTheRecording(
                    Arrays.stream(events).summaryStatistics(),
                    stimuli.column("x").unit(),
                    window,
                    notes);
        }
    }

    private static double bound(Table stimuli, String role, int stimulus, boolean used, double otherwise) {
        return used && stimuli.has(role) && Double.isFinite(stimuli.values(role)[stimulus])
                ? stimuli.values(role)[stimulus]
                : otherwise;
    }

    /** The trials, if the file has events in them alone, where some would have fallen between them. */
    private static Optional<Periods> onlyInTrials(Table stimuli, double[] events) {
        double[] onsets = stimuli.values("x");
        if (!stimuli.has(TrialColumns.END)) {
            return Optional.empty();
        }
        Periods trials = new Periods(IntStream.range(0, onsets.length)
                .boxed()
                .flatMapToDouble(i -> {
                    double begin = bound(stimuli, TrialColumns.BEGIN, i, true, onsets[i]);
                    return DoubleStream.of(begin, Math.max(begin, bound(stimuli, TrialColumns.END, i, true, begin)));
                })
                .toArray());
        double[] bounds = trials.bounds();
        double gaps = bounds[bounds.length - 1] - bounds[0] - trials.length();
        long inside = Arrays.stream(events).filter(trials::hold).count();
        long between = Arrays.stream(events)
                .filter(time -> time >= bounds[0] && time <= bounds[bounds.length - 1] && !trials.hold(time))
                .count();
        double expected = inside * gaps / trials.length();
        return Optional.of(trials).filter(any -> expected > MISSED && between <= STRAYS * expected);
    }

    /**
     * Shortens a window that holds the first or the last event, if the silence beyond that is too long to be chance.
     */
    private void stopWithTheRecording(DoubleSummaryStatistics events, Unit unit, Domain window, TrialNotes notes) {
        double gap = (events.getMax() - events.getMin()) / (events.getCount() - 1);
        Set<String> clauses = new LinkedHashSet<>();
        windows.replaceAll(own -> {
            boolean starts = own.hold(events.getMin()) && gap > 0 && own.hold(events.getMin() - MISSED * gap);
            boolean stops = own.hold(events.getMax()) && gap > 0 && own.hold(events.getMax() + MISSED * gap);
            if (starts) {
                clauses.add(
                        "start at its first event, at " + Wording.round(events.getMin(), window.width() / 10, unit));
            }
            if (stops) {
                clauses.add("stop at its last event, at " + Wording.round(events.getMax(), window.width() / 10, unit));
            }
            return own.and(new Periods(
                    starts ? events.getMin() - gap : Double.NEGATIVE_INFINITY,
                    stops ? events.getMax() + gap : Double.POSITIVE_INFINITY));
        });
        if (!clauses.isEmpty()) {
            notes.add("the recording is taken to " + String.join(", and to ", clauses)
                    + "; if it went on, give --end none");
        }
    }

    /** On the recording's clock. */
    Periods of(int stimulus) {
        return windows.get(stimulus);
    }
}
