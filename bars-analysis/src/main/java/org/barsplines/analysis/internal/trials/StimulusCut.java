package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Periods;
import org.barsplines.data.Recording;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/** Cuts long trains into trials: each event once for every stimulus whose window holds it, timed from that stimulus. */
public final class StimulusCut {
    private final Recording recording;
    private final Table events;
    private final Table stimuli;
    private final Domain window;
    private final TrialNotes notes;
    private final double[] onsets;
    private final List<String> unitRoles;
    private final List<String> conditionRoles;

    private final IntStream.Builder eventRows = IntStream.builder();
    private final IntStream.Builder stimulusRows = IntStream.builder();
    private final DoubleStream.Builder relativeTimes = DoubleStream.builder();
    private final DoubleStream.Builder observedCodes = DoubleStream.builder();
    private final ObservedTime observed;
    private final RecordedTime recorded;
    private long rowCount;
    private long unused;

    /** One unit's times in order, a row that has its labels, and where each stimulus's window begins and ends. */
    private final class Train {
        final int row;
        final double[] times;
        final int[] from;
        final int[] to;

        Train(int[] rows) {
            row = rows[0];
            double[] all = events.values("x");
            times = Arrays.stream(rows)
                    .mapToDouble(own -> all[own])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            from = Arrays.stream(onsets)
                    .mapToInt(onset -> countBelow(times, onset + window.lower() - slack(onset)))
                    .toArray();
            to = Arrays.stream(onsets)
                    .mapToInt(onset -> countBelow(times, onset + window.upper() + slack(onset)))
                    .toArray();
        }

        int count(int stimulus) {
            return to[stimulus] - from[stimulus];
        }
    }

    private StimulusCut(Recording recording, Table given, Domain window, ObservedTime observed, TrialNotes notes) {
        this.observed = observed;
        this.recording = recording;
        this.window = window;
        this.notes = notes;
        events = recording.events();
        if (events.column("x").unit().isTime() != given.column("x").unit().isTime()) {
            throw new InvalidInputException("the stimuli and the events must both be numbers, or both be dates");
        }
        stimuli = given.select(IntStream.range(0, given.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> given.values("x")[row]))
                .mapToInt(row -> row)
                .toArray());
        onsets = stimuli.values("x");
        unitRoles = notes.groupRoles().stream().filter(events::has).toList();
        conditionRoles = notes.groupRoles().stream().filter(stimuli::has).toList();
        recorded = new RecordedTime(
                stimuli,
                Arrays.stream(events.values("x")).filter(Double::isFinite).toArray(),
                window,
                observed,
                recording.observed(0).isPresent(),
                notes);
    }

    /** The events of each group in each of its trials, with a row for every trial that has none. */
    public static Table cut(
            Recording recording, Table stimuli, Domain window, ObservedTime observed, TrialNotes notes) {
        return new StimulusCut(recording, stimuli, window, observed, notes).cut();
    }

    private Table cut() {
        List<String> trainRoles = new ArrayList<>(unitRoles);
        if (events.has("trial")) {
            trainRoles.add("trial");
        }
        List<int[]> rows = events.groups(trainRoles);
        SilentRows.checkRoom((long) rows.size() * onsets.length);
        List<Train> trains = rows.stream().map(Train::new).toList();
        BitSet usable = usableStimuli(trains);
        Map<List<String>, List<Train>> pools =
                Trial.grouped(trains, train -> TrialNotes.labels(events, unitRoles, train.row));
        if (pools.size() < trains.size()) {
            notes.add(TrialNotes.pooled(trains.size(), "unit"));
        }
        List<int[]> conditions = stimuli.groups(conditionRoles);
        pools.values().forEach(pool -> add(pool, conditions, (BitSet) usable.clone()));
        if (rowCount == 0 && !trains.isEmpty()) {
            throw events.locate(new InvalidInputException(
                    "no trial's window was recorded and valid (obs_intervals, invalid_times, the trials' ends);"
                            + " give another --domain, or --by unit"));
        }
        if (unused > 0) {
            notes.add("left out " + Wording.count(unused, "event") + " outside every stimulus's window");
        }
        int[] kept = usable.stream().toArray();
        if (IntStream.range(1, kept.length)
                .anyMatch(i -> onsets[kept[i]] - onsets[kept[i - 1]] < window.width() * (1 - 1e-9))) {
            notes.add(
                    "the windows of some stimuli overlap, so some events count twice and the intervals are too narrow");
        }
        return table();
    }

    /** All but those that the file marks as invalid, and those that lie before or after the recording. */
    private BitSet usableStimuli(List<Train> trains) {
        BitSet usable = new BitSet();
        IntStream.range(0, onsets.length)
                .filter(i -> new Periods(onsets[i] + window.lower(), onsets[i] + window.upper())
                        .and(recording.invalid())
                        .isEmpty())
                .forEach(usable::set);
        if (usable.cardinality() < onsets.length) {
            notes.add("left out " + (onsets.length - usable.cardinality()) + " of " + onsets.length
                    + " trials, whose windows overlap invalid_times");
        }
        int[] counts = IntStream.range(0, onsets.length)
                .map(i -> trains.stream().mapToInt(train -> train.count(i)).sum())
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(events.values("x")).filter(Double::isFinite).summaryStatistics();
        if (range.getCount() > 0 && Arrays.stream(counts).allMatch(count -> count == 0)) {
            notes.add("no window holds an event: the events run from " + time(range.getMin()) + " to "
                    + time(range.getMax()) + " and the stimuli from " + time(onsets[0]) + " to "
                    + time(onsets[onsets.length - 1]) + "; they need the same clock and unit");
        }
        // A file that holds both has one clock for them, and its own way to say what was recorded.
        if (recording.form() == Recording.Form.UNITS && stimuli.source().equals(events.source())) {
            return usable;
        }
        int early = countBelow(onsets, range.getMin() - window.upper());
        int late = countBelow(onsets, Math.nextUp(range.getMax() - window.lower()));
        for (Silence.Run run : List.of(new Silence.Run(0, early), new Silence.Run(late, onsets.length))) {
            if (run.length() > 0 && Silence.isUnlikely(counts, run)) {
                usable.clear(run.from(), run.to());
                notes.add("left out " + run.length() + " of " + onsets.length + " stimuli, which come "
                        + (run.from() == 0
                                ? "before the recording's start: its first event is at " + time(range.getMin())
                                : "after the recording's end: its last event is at " + time(range.getMax())));
            }
        }
        return usable;
    }

    /** Adds the fits of one unit, or of several that are pooled and so need trials that all of them had. */
    private void add(List<Train> pool, List<int[]> conditions, BitSet usable) {
        int before = usable.cardinality();
        List<String> remarks = new ArrayList<>();
        List<Periods> windows = new ArrayList<>(
                IntStream.range(0, onsets.length).mapToObj(recorded::of).toList());
        for (Train train : events.has("trial") ? pool : List.<Train>of()) {
            recording
                    .observed((int) events.values("trial")[train.row])
                    .ifPresent(own -> windows.replaceAll(periods -> periods.and(own)));
        }
        IntStream.range(0, onsets.length).filter(i -> windows.get(i).isEmpty()).forEach(usable::clear);
        if (usable.cardinality() < before) {
            remarks.add("left out " + (before - usable.cardinality()) + " of " + before
                    + " trials, whose windows were not observed (obs_intervals, --observed)");
        }
        int[] trials = usable.stream().toArray();
        for (Train train : pool) {
            List<Silence.Run> runs =
                    Silence.suspectRuns(Arrays.stream(trials).map(train::count).toArray());
            remarks.addAll(notes.onRuns(
                    pool.size() == 1
                            ? TrialNotes.name(events, unitRoles, TrialNotes.labels(events, unitRoles, train.row))
                            : "unit " + events.column("trial").label(train.row),
                    pool.size() > 1,
                    runs,
                    trials.length,
                    i -> "time " + time(onsets[trials[i]])));
            if (notes.dropsLost()) {
                runs.forEach(run -> usable.clear(trials[run.from()], trials[run.to() - 1] + 1));
            }
            BitSet used = new BitSet();
            IntStream.range(0, onsets.length).forEach(i -> used.set(train.from[i], train.to[i]));
            unused += train.times.length - used.cardinality();
        }
        int row = pool.get(0).row;
        List<String> empty = new ArrayList<>();
        for (int[] condition : conditions) {
            int[] own = Arrays.stream(condition).filter(usable::get).toArray();
            Arrays.stream(own).forEach(stimulus -> addTrial(pool, stimulus, windows.get(stimulus)));
            notes.add(
                    notes.groupRoles().stream()
                            .map(role -> events.has(role)
                                    ? events.column(role).label(row)
                                    : stimuli.column(role).label(condition[0]))
                            .toList(),
                    remarks);
            if (own.length == 0) {
                empty.add(TrialNotes.name(
                        stimuli, conditionRoles, TrialNotes.labels(stimuli, conditionRoles, condition[0])));
            }
        }
        if (!empty.isEmpty()) {
            String unit = TrialNotes.name(events, unitRoles, TrialNotes.labels(events, unitRoles, row));
            notes.add(("no trial is left, and so no fit is made, for " + unit + " " + String.join("; ", empty))
                    .replace("  ", " ")
                    .strip());
        }
    }

    private void addTrial(List<Train> pool, int stimulus, Periods periods) {
        long count = pool.stream().mapToLong(train -> train.count(stimulus)).sum();
        rowCount += Math.max(1, count);
        SilentRows.checkRoom(rowCount);
        int code = observed.codeOf(Arrays.stream(periods.bounds())
                .map(time -> relative(time, stimulus))
                .toArray());
        LongStream.range(0, Math.max(1, count)).forEach(row -> observedCodes.add(code));
        if (count == 0) {
            addRow(pool.get(0), stimulus, Double.NaN);
        }
        for (Train train : pool) {
            for (int i = train.from[stimulus]; i < train.to[stimulus]; i++) {
                addRow(train, stimulus, relative(train.times[i], stimulus));
            }
        }
    }

    /** A time from its stimulus on, which rounding must not move off the window's edge. */
    private double relative(double time, int stimulus) {
        double from = time - onsets[stimulus];
        double slack = slack(onsets[stimulus]);
        return from <= window.lower() + slack ? window.lower() : from >= window.upper() - slack ? window.upper() : from;
    }

    private void addRow(Train train, int stimulus, double time) {
        eventRows.add(train.row);
        stimulusRows.add(stimulus);
        relativeTimes.add(time);
    }

    private Table table() {
        int[] trials = stimulusRows.build().toArray();
        double[] times = relativeTimes.build().toArray();
        Column x = events.column("x");
        Table table =
                events.without(List.of("x", "trial")).select(eventRows.build().toArray());
        Table conditions = stimuli.without(List.of("x")).select(trials);
        for (String role : conditionRoles) {
            table = table.with(role, conditions.column(role));
        }
        return ObservedTime.with(table, observedCodes.build().toArray())
                .with("x", new Column(x.name() + (x.unit().isTime() ? " (days)" : ""), Unit.NUMBER, times, List.of()))
                .with(
                        "trial",
                        new Column(
                                "trial",
                                Unit.NUMBER,
                                Arrays.stream(trials).asDoubleStream().toArray(),
                                IntStream.rangeClosed(1, onsets.length)
                                        .mapToObj(String::valueOf)
                                        .toList()))
                .withPlaceholders(row -> Double.isNaN(times[row]))
                .withWarnings(stimuli.warnings());
    }

    /** Sums round, which must not lose an event on the window's edge. */
    private double slack(double onset) {
        return 4 * Math.ulp(Math.abs(onset) + Math.max(Math.abs(window.lower()), Math.abs(window.upper())));
    }

    private String time(double value) {
        return Wording.round(value, window.width(), events.column("x").unit());
    }

    private static int countBelow(double[] sorted, double key) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
