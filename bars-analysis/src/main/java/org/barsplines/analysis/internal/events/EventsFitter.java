package org.barsplines.analysis.internal.events;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.SubjectCurves;
import org.barsplines.analysis.internal.curve.TermOptions;
import org.barsplines.analysis.internal.poisson.RateOptions;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.Response;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.Relabelling;
import org.barsplines.report.Likewise;
import org.barsplines.report.Wording;

/** Fits Poisson BARS to a table of event times. */
final class EventsFitter implements Fitter {

    private static final Setting<Double> BIN_WIDTH =
            Setting.number("bin-width", "W", "Bin the events, and fit the counts.");
    private static final Setting<Double> CLOCK =
            Setting.number("clock", "STEP", "The step to which times were rounded (default: detected from ties).");
    private static final Setting<Boolean> WRITE_EVENTS =
            Setting.flag("write-events", "Write events.csv, with each event's trial and time as they were fitted.");

    /** A window that lost less than the rest of this share needs no word. */
    private static final double NEARLY_ALL = 0.99;

    private static final List<NoiseKind> KINDS = List.of(Noise.TRIALS);
    static final List<Setting<?>> SETTINGS = RateOptions.after(
            Stream.concat(EventsInput.SETTINGS.stream(), Stream.of(BIN_WIDTH, CLOCK, WRITE_EVENTS, TermOptions.PERIOD))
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
        if (input.hasSubjects() && settings.isGiven(BIN_WIDTH)) {
            throw new InvalidInputException("--subject fits the times themselves, so --bin-width does not go with it");
        }
    }

    @Override
    public Table read(Data data) {
        return input.read(data);
    }

    @Override
    public List<String> sheetNames() {
        return input.hasSubjects()
                ? List.of("curve.csv", SubjectCurves.SHEET)
                : settings.get(WRITE_EVENTS) ? List.of("curve.csv", EventsOutcome.SHEET) : List.of("curve.csv");
    }

    @Override
    public boolean canCompare() {
        return true;
    }

    @Override
    public OptionalDouble anyDiffer(List<Outcome> levels) {
        List<EventTimes> conditions = levels.stream()
                .flatMap(level -> level instanceof EventsOutcome own ? own.replicates().stream() : Stream.empty())
                .toList();
        return conditions.size() < levels.size()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Relabelling.test(
                        conditions, levels.get(0).fit().record().seed()));
    }

    @Override
    public Outcome fit(Job job) {
        Table table = job.table();
        Set<String> warnings = new LinkedHashSet<>();
        Domain window = input.window(table, warnings::add);
        Map<String, Object> options = Json.object("binWidth", settings.orNull(BIN_WIDTH));
        options.putAll(input.settings());
        options.putAll(rate.settings());
        if (input.hasSubjects()) {
            Map<String, EventTimes> units = new LinkedHashMap<>();
            Likewise remarks = new Likewise();
            Column unit = table.column(EventsInput.UNIT);
            for (int[] rows : table.groups(List.of(EventsInput.UNIT))) {
                String label = unit.label(rows[0]);
                units.put(
                        label,
                        events(table.select(rows), window, remark -> remarks.add(unit.name() + " " + label, remark)));
            }
            warnings.addAll(remarks.said());
            Domain seen = units.values().stream()
                    .map(EventTimes::window)
                    .reduce((one, other) ->
                            new Domain(Math.min(one.lower(), other.lower()), Math.max(one.upper(), other.upper())))
                    .orElse(window);
            RateOutcome.Context context = context(job, window, seen, warnings, options);
            return new PopulationOutcome(
                    model(
                                    job,
                                    units.values().stream()
                                            .mapToInt(EventTimes::size)
                                            .sum(),
                                    seen)
                            .fit(units),
                    context);
        }
        EventTimes events = events(table, window, warnings::add);
        RateOutcome.Context context = context(job, window, events.window(), warnings, options);
        Optional<Double> width = settings.find(BIN_WIDTH);
        PoissonBars model =
                model(job, width.map(own -> events.binned(own).size()).orElse(events.size()), events.window());
        return new EventsOutcome(
                width.map(own -> model.fit(events, own)).orElseGet(() -> model.fit(events)),
                events,
                context,
                settings.get(WRITE_EVENTS));
    }

    private PoissonBars model(Job job, int observations, Domain window) {
        return curve.configure(rate.builder(), job, observations)
                .domain(window.lower(), window.upper())
                .build();
    }

    private EventTimes events(Table table, Domain window, Consumer<String> warnings) {
        EventTimes events = input.events(table, window, warnings);
        if (settings.isGiven(TermOptions.PERIOD)) {
            events = events.folded(
                    window.lower(),
                    TermOptions.period("--period", settings.get(TermOptions.PERIOD), table.column("x")));
        }
        return settings.find(CLOCK)
                .or(input::clockStep)
                .map(events::withClockStep)
                .orElse(events);
    }

    /** The baseline is what was observed of the one that was asked for. */
    private RateOutcome.Context context(
            Job job, Domain asked, Domain seen, Set<String> warnings, Map<String, Object> options) {
        Unit unit = job.table().column("x").unit();
        String observed = Wording.round(seen.lower(), seen.width() / 10, unit) + " to "
                + Wording.round(seen.upper(), seen.width() / 10, unit);
        boolean periodic = settings.isGiven(TermOptions.PERIOD);
        if (!periodic && seen.width() < NEARLY_ALL * asked.width()) {
            warnings.add("the trials observed only the time from " + observed + ", so the curve ends there");
        }
        Optional<Domain> baseline = rate.baseline(unit).map(own -> {
            Response.searched(periodic ? seen : asked, own);
            if (own.upper() <= seen.lower() || own.lower() >= seen.upper()) {
                throw new InvalidInputException("no trial observed the baseline, but only the time from " + observed
                        + "; if recording went on between the trials, give --end none");
            }
            return new Domain(Math.max(own.lower(), seen.lower()), Math.min(own.upper(), seen.upper()));
        });
        return new RateOutcome.Context(job, curve, rate.noise(), baseline, List.copyOf(warnings), options);
    }
}
