package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.KeptRows;
import org.barsplines.analysis.internal.curve.TermOptions;
import org.barsplines.analysis.internal.poisson.RateOptions;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.curve.Response;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;

/** Fits Poisson BARS to a table of event times. */
final class EventsFitter implements Fitter {

    private static final Setting<Double> BIN_WIDTH =
            Setting.number("bin-width", "W", "Bin the events, and fit the counts.");
    private static final Setting<Double> CLOCK =
            Setting.number("clock", "STEP", "The step to which times were rounded (default: detected from ties).");
    private static final List<NoiseKind> KINDS = List.of(Noise.TRIALS);
    static final List<Setting<?>> SETTINGS = RateOptions.after(
            Stream.concat(EventsInput.SETTINGS.stream(), Stream.of(BIN_WIDTH, CLOCK, TermOptions.PERIOD))
                    .toList(),
            KINDS);

    private final Settings settings;
    private final RateOptions rate;
    private final CurveOptions curve;
    private final EventsInput input;

    EventsFitter(Settings settings) {
        this.settings = settings;
        rate = new RateOptions(settings, KINDS);
        curve = new CurveOptions(settings);
        input = new EventsInput(settings, curve);
    }

    @Override
    public Table read(Data data) {
        return input.read(data);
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
    public Outcome fit(Job given) {
        List<String> warnings = new ArrayList<>();
        Domain recorded = input.window(given.table(), warnings::add);
        Optional<Cycles> cycles = settings.find(TermOptions.PERIOD)
                .map(text -> TermOptions.period("--period", text, given.table().column("x")))
                .map(period -> Cycles.of(given.table(), recorded, period));
        Job job = cycles.<Job>map(folded -> new KeptRows(given, folded.table())).orElse(given);
        Table table = job.table();
        Domain window = cycles.map(Cycles::window).orElse(recorded);
        int trialCount = Math.multiplyExact(
                input.trialCount(given.table(), warnings::add),
                cycles.map(Cycles::count).orElse(1));
        EventTimes events = TrialTimes.events(table, trialCount, window);
        events = cycles.isPresent() ? events.onACircle() : events;
        rate.baseline(table.column("x").unit()).ifPresent(baseline -> Response.searched(window, baseline));
        events = settings.find(CLOCK)
                .or(input::clockStep)
                .map(events::withClockStep)
                .orElse(events);
        if (events.outside() > 0) {
            warnings.add("left out " + events.outside() + " of " + (events.size() + events.outside())
                    + " events that lie outside the domain" + (cycles.isPresent() ? "'s whole periods" : ""));
        }
        BinnedCounts bins = settings.find(BIN_WIDTH).map(events::binned).orElse(null);
        PoissonBars model = curve.configure(rate.builder(), job, bins == null ? events.size() : bins.size())
                .domain(window.lower(), window.upper())
                .build();
        PoissonFit fit = bins == null ? model.fit(events) : model.fit(events, settings.get(BIN_WIDTH));
        Map<String, Object> options = Json.object("binWidth", settings.orNull(BIN_WIDTH));
        options.putAll(input.settings());
        options.putAll(rate.settings());
        return new EventsOutcome(fit, job, curve, rate, events, warnings, options);
    }
}
