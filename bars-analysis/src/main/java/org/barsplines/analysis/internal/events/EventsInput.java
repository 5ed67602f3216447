package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.trials.ObservedTime;
import org.barsplines.analysis.internal.trials.Raster;
import org.barsplines.analysis.internal.trials.Restarts;
import org.barsplines.analysis.internal.trials.Roster;
import org.barsplines.analysis.internal.trials.Stacked;
import org.barsplines.analysis.internal.trials.StimulusCut;
import org.barsplines.analysis.internal.trials.TimeLists;
import org.barsplines.analysis.internal.trials.TrialNotes;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.EventQuery;
import org.barsplines.data.Json;
import org.barsplines.data.Periods;
import org.barsplines.data.Recording;
import org.barsplines.data.Sheet;
import org.barsplines.data.Stimuli;
import org.barsplines.data.Table;
import org.barsplines.data.TrialColumns;
import org.barsplines.data.Unit;
import org.barsplines.poisson.EventTimes;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** Reads event times, and decides which trials they belong to. It answers for the fits of the table it read last. */
final class EventsInput {
    private static final Setting<String> TIME =
            Setting.column("time", "Column of event times; not needed with one column.");
    private static final Setting<String> TRIAL = Setting.column(
            "trial", "Column that names each event's trial, or several, as in session,trial (default: trial).");
    private static final Setting<Integer> TRIALS =
            Setting.whole("trials", "N", "Trials in each fit, with those that had no event (default: counted).");
    private static final Setting<Boolean> LINES = Setting.flag(
            "lines",
            "Each line holds the times of one trial (default: if there is no header and some line has three).");
    private static final Setting<String> RASTER = Setting.text(
            "raster", "START,STEP", "The data are counts in bins of width STEP from START, a row for each trial.");
    private static final Setting<Boolean> STACKED = Setting.flag(
            "stacked", "The table holds lines or a raster, one value to a row: each trial's rows are one line.");
    private static final Setting<String> STIMULI = Setting.text(
            "stimuli",
            "FILE",
            "Cut long trains into trials around these times; other columns serve --by and --compare.");
    private static final Setting<String> INTERVALS =
            Setting.text("intervals", "TABLE", "The table of trials in an NWB file (default: trials).");
    private static final Setting<String> ALIGN = Setting.text(
            "align",
            "COL",
            "Column of the trials or stimuli that holds their zero times (default in NWB: start_time).");
    private static final Setting<String> CLUSTERS = Setting.text(
            "clusters", "LABEL,..", "Keep the clusters of a Phy folder with these labels (default: all but noise).");
    private static final Setting<Boolean> DROP_LOST =
            Setting.flag("drop-lost", "Leave out a unit's runs of silent trials that are too long to be chance.");

    private static final Setting<String> END = Setting.text(
            "end",
            "COL",
            "Column of the trials' ends, or none if recording went on"
                    + " (default: stop_time or end, if no event lies beyond).");
    private static final Setting<String> BEGIN = Setting.column("begin", "Column of the trials' beginnings.");
    private static final Setting<String> OBSERVED =
            Setting.text("observed", "FILE", "The periods in which events were recorded: lines 'start end'.");
    private static final Setting<String> SUBJECT =
            Setting.column("subject", "Column of units. The rate is their mean, with the unit as the replicate.");

    /** The role of the subjects' column. */
    static final String UNIT = "unit";

    static final List<Setting<?>> SETTINGS = List.of(
            TIME, TRIAL, TRIALS, LINES, RASTER, STACKED, STIMULI, INTERVALS, ALIGN, BEGIN, END, OBSERVED, CLUSTERS,
            DROP_LOST, SUBJECT);

    /**
     * What the whole file showed.
     *
     * @param notes what to say of each fit
     * @param window the raster's, if it was one
     * @param countedLists whether the trials are just the lists that appear
     */
    private record Findings(TrialNotes notes, ObservedTime observed, Optional<Domain> window, boolean countedLists) {}

    private final Settings settings;
    private final CurveOptions curve;
    private final @Nullable Stimuli stimuli;
    private final Optional<Raster> raster;
    private final TrialColumns names;
    private final Optional<Periods> recorded;
    private volatile Findings findings;

    EventsInput(Settings settings, CurveOptions curve) {
        this.settings = settings;
        this.curve = curve;
        if (settings.isGiven(STIMULI)) {
            refuse("--stimuli makes the trials", TRIAL, TRIALS, LINES, RASTER, STACKED);
        }
        if (settings.isGiven(RASTER) && !settings.get(STACKED)) {
            refuse("--raster has a trial in each row", TIME, TRIAL, LINES);
        }
        if (settings.get(DROP_LOST)) {
            refuse("--drop-lost changes the number of trials", TRIALS);
        }
        raster = settings.find(RASTER).map(Raster::parse);
        names = new TrialColumns(
                settings.orNull(INTERVALS), settings.orNull(ALIGN), settings.orNull(BEGIN), settings.orNull(END));
        stimuli = settings.find(STIMULI)
                .map(file -> settings.file(file).readStimuli(names))
                .orElse(null);
        recorded = settings.find(OBSERVED).map(settings::file).map(EventsInput::periods);
        findings = new Findings(
                new TrialNotes(List.of(), false), new ObservedTime(names, recorded), Optional.empty(), false);
    }

    private static Periods periods(Data file) {
        Table table = file.read(choice -> choice.addXAndY(null, null, TrialColumns.END));
        table.requireComplete("every period needs its start and its end");
        return new Periods(
                Figure.column(2 * table.size(), i -> table.values(i % 2 == 0 ? "x" : TrialColumns.END)[i / 2]));
    }

    boolean hasSubjects() {
        return settings.isGiven(SUBJECT);
    }

    private void refuse(String reason, Setting<?>... others) {
        for (Setting<?> other : others) {
            if (settings.find(other)
                    .filter(value -> !Boolean.FALSE.equals(value))
                    .isPresent()) {
                throw new InvalidInputException(reason + ", so --" + other.name() + " does not go with it");
            }
        }
    }

    /**
     * The times have the role "x", and their trials, if those are known, the role "trial", whose codes are in the order
     * of recording. A trial without events has a row whose time is NaN, unless only --trials tells of it.
     */
    Table read(Data data) {
        EventColumns columns = new EventColumns(settings.orNull(TIME), settings.orNull(TRIAL), stimuli == null, names);
        Recording recording = data.reserving(choice ->
                        choice.addIfGiven(UNIT, "--subject", settings.orNull(SUBJECT), ColumnChoice.Kind.LABEL))
                .readRecording(query(columns));
        Table table = recording.events();
        boolean units = recording.form() == Recording.Form.UNITS;
        boolean lists = recording.form() == Recording.Form.LISTS;
        if (units) {
            refuse(table.source() + " says what its units and times are", TIME, TRIAL, TRIALS, LINES, RASTER, STACKED);
        }
        boolean cut = units || recording.stimuli().isPresent();
        Stacked lines = settings.get(STACKED)
                ? Stacked.of(table, groupRoles(table, recording), columns.keyRoles)
                : new Stacked(table, List.of(table));
        Optional<Raster.Events> binned = raster.map(bins -> bins.events(lines.table()));
        table = binned.map(Raster.Events::table).orElse(lines.table());
        TrialNotes notes = new TrialNotes(groupRoles(table, recording), settings.get(DROP_LOST));
        ObservedTime observed = new ObservedTime(names, recorded);
        noticePooled(table, notes);
        table = table.without(List.of(EventColumns.POOLED));
        if (cut) {
            table = cut(recording, observed, notes).without(List.of(EventColumns.POOLED));
        } else if (binned.isPresent()) {
            checkDomainWithin(binned.get().window());
            table = TimeLists.noticeLost(table, notes);
        } else if (lists || settings.get(STACKED)) {
            table = TimeLists.noticeLost(TimeLists.checked(table, lines.matrices(), settings.get(LINES)), notes);
        } else {
            table = withTrials(table, columns, notes);
        }
        table = cut ? table : observed.addTo(table, notes);
        findings = new Findings(notes, observed, binned.map(Raster.Events::window), lists && !cut && binned.isEmpty());
        return table.withWarnings(notes.general());
    }

    private static void noticePooled(Table table, TrialNotes notes) {
        if (table.has(EventColumns.POOLED) && !table.has(UNIT)) {
            double[] units = table.values(EventColumns.POOLED);
            table.groups(notes.groupRoles().stream().filter(table::has).toList()).stream()
                    .mapToLong(rows -> Arrays.stream(rows)
                            .mapToDouble(row -> units[row])
                            .filter(Double::isFinite)
                            .distinct()
                            .count())
                    .filter(count -> count > 1)
                    .max()
                    .ifPresent(count -> notes.add(TrialNotes.pooled(
                            count, table.column(EventColumns.POOLED).name())));
        }
    }

    private EventQuery query(EventColumns columns) {
        boolean stacked = settings.get(STACKED);
        boolean lines = settings.get(LINES) && !stacked;
        boolean wide = raster.isPresent() && !stacked;
        return new EventQuery(
                lines || stacked || settings.isGiven(TIME) || settings.isGiven(TRIAL)
                        ? Optional.of(lines)
                        : Optional.empty(),
                wide,
                stimuli,
                names,
                settings.find(CLUSTERS)
                        .map(text -> List.of(text.split(",", -1)))
                        .orElse(List.of()),
                wide ? Raster::choose : columns::choose);
    }

    /** The columns that were reserved before this reader chose its own. */
    private static List<String> groupRoles(Table table, Recording recording) {
        return Stream.concat(Stream.of(table), recording.stimuli().stream())
                .flatMap(part -> part.roles().stream())
                .filter(role -> !List.of("x", "trial", TrialColumns.BEGIN, TrialColumns.END, EventColumns.POOLED)
                                .contains(role)
                        && !role.startsWith(EventColumns.PREFIX))
                .toList();
    }

    private Table cut(Recording recording, ObservedTime observed, TrialNotes notes) {
        boolean hasTrials = recording.stimuli().isPresent();
        Domain window = curve.domain(Unit.NUMBER)
                .orElseThrow(() -> new InvalidInputException(
                        stimuli != null
                                ? "--stimuli needs --domain, the window around each stimulus"
                                : recording.events().source() + ": give "
                                        + (hasTrials ? "" : "--stimuli FILE with the times of the trials, and ")
                                        + "--domain A,B, the window around each trial's zero time"));
        Table onsets = recording
                .stimuli()
                .orElseGet(() -> Data.of(
                                Sheet.builder(1).add("time", new double[1]).build())
                        .read(choice -> choice.addByName("x", "time", ColumnChoice.Kind.NUMBER))
                        .withWarnings(
                                List.of("the recording has no trials, so it is fitted as one; --stimuli cuts it up")));
        return StimulusCut.cut(recording, onsets, window, observed, notes);
    }

    private Table withTrials(Table table, EventColumns columns, TrialNotes notes) {
        if (columns.keyRoles.isEmpty()) {
            TimeLists.refuseVectorRaster(table);
            return table;
        }
        List<String> warnings = new ArrayList<>();
        Restarts.find(table, notes.groupRoles(), columns.keyRoles, columns.suspectRoles, columns.spareNames)
                .ifPresent(warnings::add);
        Table complete =
                Roster.complete(table.without(columns.suspectRoles), columns.keyRoles, settings.find(TRIALS), notes);
        return complete.without(complete.roles().stream()
                        .filter(role -> role.startsWith(EventColumns.PREFIX))
                        .toList())
                .withWarnings(warnings);
    }

    private void checkDomainWithin(Domain bins) {
        Domain domain = curve.domain(Unit.NUMBER).orElse(bins);
        if (domain.lower() < bins.lower() || domain.upper() > bins.upper()) {
            throw new InvalidInputException("--domain must lie within the raster, which runs from "
                    + Unit.NUMBER.format(bins.lower()) + " to " + Unit.NUMBER.format(bins.upper()));
        }
    }

    /** The window of one fit. */
    Domain window(Table table, Consumer<String> warnings) {
        return curve.domain(table.column("x").unit())
                .or(findings::window)
                .orElseGet(() -> TrialTimes.range(table, findings.observed(), warnings));
    }

    /** The events of one fit, or of one of its subjects. */
    EventTimes events(Table table, Domain window, Consumer<String> warnings) {
        return TrialTimes.events(table, trialCount(table, warnings), findings.observed(), window);
    }

    /** The number of trials in one fit, with those that had no event. */
    int trialCount(Table table, Consumer<String> warnings) {
        int named = table.has("trial")
                ? (int) Arrays.stream(table.values("trial")).distinct().count()
                : 0;
        Integer given = settings.orNull(TRIALS);
        if (given != null && given < named) {
            throw new InvalidInputException("--trials is " + given + ", but there are " + named + " different trials");
        }
        if (given == null && named == 0 && stimuli == null) {
            warnings.accept(TrialNotes.assumed(1, "as no column names them"));
        } else if (given == null && findings.countedLists()) {
            warnings.accept(TrialNotes.assumed(named, "which is how many appear"));
        }
        findings.notes().of(table).forEach(warnings);
        // Beside stimuli, a file without any event leaves no rows to count.
        return given != null ? given : Math.max(1, named == 0 && stimuli != null ? stimuli.size() : named);
    }

    /** The step to which the input itself rounded the times: the width of a raster's bins. */
    Optional<Double> clockStep() {
        return raster.map(Raster::step);
    }

    /** Its fields among the settings in summary.json. Those after the first appear only if they were given. */
    Map<String, Object> settings() {
        Map<String, Object> fields = Json.object("stimuli", settings.orNull(STIMULI));
        Stream.of(TRIAL, RASTER, INTERVALS, ALIGN, CLUSTERS, END, SUBJECT)
                .forEach(setting -> settings.find(setting).ifPresent(value -> fields.put(setting.name(), value)));
        if (settings.get(DROP_LOST)) {
            fields.put("dropLost", true);
        }
        return fields;
    }
}
