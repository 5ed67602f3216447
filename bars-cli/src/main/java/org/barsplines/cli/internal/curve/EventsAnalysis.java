package org.barsplines.cli.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.table.Column;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bars events}. */
@Command(name = "events", description = "Fit a rate to event times, such as spikes over repeated trials.")
public final class EventsAnalysis implements Analysis {
    @Option(names = "--time", paramLabel = "COL", description = "Column of event times; not needed with one column.")
    @Nullable
    String time;

    @Option(
            names = "--trial",
            paramLabel = "COL",
            description = "Column that names each event's trial (default: one called trial).")
    @Nullable
    String trial;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials in each fit, with those that had no event (default: counted).")
    @Nullable
    Integer trials;

    @Option(
            names = "--lines",
            description =
                    "Each line holds the times of one trial (default: if there is no header and some line has three).")
    boolean lines;

    @Option(
            names = "--stimuli",
            paramLabel = "FILE",
            description = "Cut one long train into trials around these times.")
    @Nullable
    String stimuliFile;

    @Option(names = "--bin-width", paramLabel = "W", description = "Bin the events, and fit the counts.")
    @Nullable
    Double binWidth;

    @Option(
            names = "--clock",
            paramLabel = "STEP",
            description = "The step to which times were rounded (default: detected from ties).")
    @Nullable
    Double clock;

    @Mixin
    DrawOption draws = new DrawOption();

    @Mixin
    CurveOptions curve = new CurveOptions();

    private @Nullable Column stimuli;

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        curve.prepare(reader);
        if (stimuliFile != null) {
            if (trial != null || trials != null || lines) {
                throw new InvalidInputException(
                        "--stimuli makes the trials, so --trial, --trials and --lines do not go with it");
            }
            Table onsets = reader.withDefaults()
                    .read(stimuliFile, choice -> addTimes(choice, null, ColumnChoice.Kind.NUMBER_OR_DATE));
            onsets.requireComplete("every stimulus needs a time");
            stimuli = onsets.column("x");
        }
        Optional<Boolean> ragged = lines || time != null || trial != null ? Optional.of(lines) : Optional.empty();
        Table table = reader.readEvents(file, ragged, commonColumns.andThen(choice -> {
            choice.addIfGiven("trial", "--trial", trial, ColumnChoice.Kind.LABEL);
            if (stimuliFile == null) {
                choice.addByName("trial", "trial", ColumnChoice.Kind.LABEL);
            }
            addTimes(choice, time, ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        }));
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
    public Result fit(Job job) {
        Table table = job.table();
        List<String> warnings = new ArrayList<>();
        double[] times =
                Arrays.stream(table.values("x")).filter(Double::isFinite).toArray();
        Domain window = curve.domain(table.column("x").unit()).orElseGet(() -> rangeOf(times, warnings));
        int trialCount = stimuli != null ? stimuli.values().length : Trials.count(table, trials, warnings::add);
        EventTimes events = EventTimes.of(times, window.lower(), window.upper()).withTrials(trialCount);
        events = clock == null ? events : events.withClockStep(clock);
        if (events.outside() > 0) {
            warnings.add(
                    "left out " + events.outside() + " of " + times.length + " events that lie outside the domain");
        }
        BinnedCounts bins = binWidth == null ? null : events.binned(binWidth);
        PoissonBars model = curve.configure(PoissonBars.builder(), job, bins == null ? events.size() : bins.size())
                .domain(window.lower(), window.upper())
                .coefficientDraws(draws.method())
                .build();
        PoissonFit fit = bins == null ? model.fit(events) : model.fit(bins);
        return new EventsResult(
                fit,
                job,
                curve,
                events,
                warnings,
                Json.object("binWidth", binWidth, "stimuli", stimuliFile, "coefDraws", draws.choice));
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
