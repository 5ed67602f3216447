package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.poisson.RateOptions;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.jspecify.annotations.Nullable;

/** Fits Poisson BARS to a table of event times. */
final class EventsFitter implements Fitter {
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
    private static final Setting<Double> BIN_WIDTH =
            Setting.number("bin-width", "W", "Bin the events, and fit the counts.");
    private static final Setting<Double> CLOCK =
            Setting.number("clock", "STEP", "The step to which times were rounded (default: detected from ties).");
    static final List<Setting<?>> SETTINGS =
            RateOptions.after(List.of(TIME, TRIAL, TRIALS, LINES, STIMULI, BIN_WIDTH, CLOCK), List.of());

    private final Settings settings;
    private final RateOptions rate;
    private final CurveOptions curve;
    private final @Nullable Column stimuli;

    EventsFitter(Settings settings) {
        this.settings = settings;
        rate = new RateOptions(settings, List.of());
        curve = new CurveOptions(settings);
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

    @Override
    public Table read(Data data) {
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

    @Override
    public List<String> sheetNames() {
        return List.of("curve.csv");
    }

    @Override
    public boolean canCompare() {
        return true;
    }

    @Override
    public Outcome fit(Job job) {
        Table table = job.table();
        List<String> warnings = new ArrayList<>();
        double[] times =
                Arrays.stream(table.values("x")).filter(Double::isFinite).toArray();
        Domain window = curve.domain(table.column("x").unit()).orElseGet(() -> rangeOf(times, warnings));
        int trialCount =
                stimuli != null ? stimuli.values().length : Trials.count(table, settings.orNull(TRIALS), warnings::add);
        EventTimes events = EventTimes.of(times, window.lower(), window.upper()).withTrials(trialCount);
        events = settings.find(CLOCK).map(events::withClockStep).orElse(events);
        if (events.outside() > 0) {
            warnings.add(
                    "left out " + events.outside() + " of " + times.length + " events that lie outside the domain");
        }
        BinnedCounts bins = settings.find(BIN_WIDTH).map(events::binned).orElse(null);
        PoissonBars model = curve.configure(
                        rate.builder().noise(Noise.plain()).domain(window.lower(), window.upper()),
                        job,
                        bins == null ? events.size() : bins.size())
                .build();
        PoissonFit fit = bins == null ? model.fit(events) : model.fit(bins);
        Map<String, Object> options =
                Json.object("binWidth", settings.orNull(BIN_WIDTH), "stimuli", settings.orNull(STIMULI));
        options.putAll(rate.settings());
        return new EventsOutcome(fit, job, curve, events, warnings, options);
    }

    private static Domain rangeOf(double[] times, List<String> warnings) {
        DoubleSummaryStatistics range = Arrays.stream(times).summaryStatistics();
        if (!(range.getMin() < range.getMax())) {
            throw new InvalidInputException("give --domain A,B, the window in which events were recorded");
        }
        warnings.add("no --domain was given, so recording is assumed to run from the first event to the last");
        return new Domain(range.getMin(), range.getMax());
    }
}
