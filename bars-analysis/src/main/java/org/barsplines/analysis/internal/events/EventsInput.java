package org.barsplines.analysis.internal.events;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.jspecify.annotations.Nullable;

/** Reads event times, and decides which trials they belong to. */
final class EventsInput {
    private static final Setting<String> TIME =
            Setting.column("time", "Column of event times; not needed with one column.");
    private static final Setting<String> TRIAL =
            Setting.column("trial", "Column that names each event's trial (default: one called trial).");
    private static final Setting<Integer> TRIALS =
            Setting.whole("trials", "N", "Trials in each fit, with those that had no event (default: counted).");
    private static final Setting<Boolean> LINES = Setting.flag(
            "lines",
            "Each line holds the times of one trial (default: if there is no header and some line has three).");
    private static final Setting<String> STIMULI =
            Setting.text("stimuli", "FILE", "Cut one long train into trials around these times.");

    static final List<Setting<?>> SETTINGS = List.of(TIME, TRIAL, TRIALS, LINES, STIMULI);

    private final Settings settings;
    private final CurveOptions curve;
    private final @Nullable Column stimuli;

    EventsInput(Settings settings, CurveOptions curve) {
        this.settings = settings;
        this.curve = curve;
        stimuli = settings.isGiven(STIMULI) ? stimuli(settings) : null;
    }

    private static Column stimuli(Settings settings) {
        if (settings.isGiven(TRIAL) || settings.isGiven(TRIALS) || settings.get(LINES)) {
            throw new InvalidInputException(
                    "--stimuli makes the trials, so --trial, --trials and --lines do not go with it");
        }
        Table onsets = settings.file(settings.get(STIMULI))
                .read(choice -> addTimes(choice, null, ColumnChoice.Kind.NUMBER_OR_DATE));
        onsets.requireComplete("every stimulus needs a time");
        return onsets.column("x");
    }

    /** The times have the role "x", and their trials, if those are known, the role "trial". */
    Table read(Data data) {
        boolean lines = settings.get(LINES);
        Optional<Boolean> ragged =
                lines || settings.isGiven(TIME) || settings.isGiven(TRIAL) ? Optional.of(lines) : Optional.empty();
        Table table = data.readEvents(ragged, choice -> {
            choice.addIfGiven("trial", "--trial", settings.orNull(TRIAL), ColumnChoice.Kind.LABEL);
            if (stimuli == null) {
                choice.addByName("trial", "trial", ColumnChoice.Kind.LABEL);
            }
            addTimes(choice, settings.orNull(TIME), ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        });
        return stimuli == null
                ? table
                : Trials.cut(
                        table,
                        stimuli,
                        curve.domain(Unit.NUMBER)
                                .orElseThrow(() -> new InvalidInputException(
                                        "--stimuli needs --domain, the window around each stimulus")));
    }

    private static void addTimes(ColumnChoice choice, @Nullable String name, ColumnChoice.Kind kind) {
        choice.addIfGiven("x", "--time", name, kind);
        choice.addByName("x", "time", kind);
        if (!choice.has("x")) {
            if (choice.unused().size() != 1) {
                throw choice.header()
                        .refusal("one column of times is needed: call it time, or for the events name it with --time,"
                                + " or give --lines");
            }
            choice.add("x", choice.unused().get(0), kind);
        }
    }

    /** The window that every trial of one fit observed. */
    Domain window(Table table, Consumer<String> warnings) {
        return curve.domain(table.column("x").unit()).orElseGet(() -> rangeOf(table.values("x"), warnings));
    }

    private static Domain rangeOf(double[] times, Consumer<String> warnings) {
        DoubleSummaryStatistics range =
                Arrays.stream(times).filter(Double::isFinite).summaryStatistics();
        if (!(range.getMin() < range.getMax())) {
            throw new InvalidInputException("give --domain A,B, the window in which events were recorded");
        }
        warnings.accept("no --domain was given, so recording is assumed to run from the first event to the last");
        return new Domain(range.getMin(), range.getMax());
    }

    /** The number of trials in one fit, with those that had no event. */
    int trialCount(Table table, Consumer<String> warnings) {
        return stimuli != null ? stimuli.values().length : Trials.count(table, settings.orNull(TRIALS), warnings);
    }

    /** Its fields among the settings in summary.json. */
    Map<String, Object> settings() {
        return Json.object("stimuli", settings.orNull(STIMULI));
    }
}
