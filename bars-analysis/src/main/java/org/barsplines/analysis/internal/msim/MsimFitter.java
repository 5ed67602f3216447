package org.barsplines.analysis.internal.msim;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.internal.setting.Choice;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.msim.Msim;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;

/** Fits MSIM to a table of traces. */
final class MsimFitter implements Fitter {
    private static final Setting<String> CURVE =
            Setting.column("curve", "Column that names each row's curve, in a long table or with --rows.");
    private static final Setting<String> X =
            Setting.column("x", "Column of x (default in a wide table: x or time, or else the first).");
    private static final Setting<String> Y = Setting.column("y", "Column of y, in a long table.");
    private static final Setting<Boolean> WIDE =
            Setting.flag("wide", "Every column but x is a trace (default: if no column names the curves).");
    private static final Setting<Boolean> NO_X =
            Setting.flag("no-x", "Every column is a trace, and x counts the rows.");
    private static final Setting<Boolean> ROWS = Setting.flag("rows", "Every row is a trace, perhaps after a label.");
    private static final Setting<String> SHAPES = Setting.text(
                    "shapes", "K", "Number of shapes, or a range to choose from.")
            .withDefault("1-4");
    private static final Setting<Msim.Direction> DIRECTION = Setting.choice(
                    "direction", "WAY", Msim.Direction.class, "auto, up or down: which way the peaks point.")
            .withDefault("auto");
    private static final Setting<String> KNOTS = Setting.text(
                    "knots", "PRIOR", "Prior on each shape's number of knots.")
            .withDefault("uniform:1,60");
    private static final Setting<String> AMPLITUDE =
            Setting.text("prior-a", "MEAN,SD", "Normal prior on the amplitude (default: weak, from the data).");
    private static final Setting<String> OFFSET = Setting.text("prior-b", "MEAN,SD", "Normal prior on the offset.");
    private static final Setting<Double> LOG_RATE =
            Setting.number("prior-log-c", "SD", "Standard deviation of ln c (default: 0.2 to 0.5, from the data).");
    private static final Setting<String> PEAK_TIME =
            Setting.text("prior-m", "MEAN,SD", "Normal prior on the time of the peak.");
    private static final List<NoiseKind> KINDS = List.of(Noise.CORRELATED);
    private static final Setting<String> NOISE = NoiseOption.setting(KINDS);
    static final List<Setting<?>> SETTINGS = List.of(
            CURVE,
            X,
            Y,
            WIDE,
            NO_X,
            ROWS,
            SHAPES,
            NOISE,
            DIRECTION,
            KNOTS,
            CurveOptions.GRID,
            AMPLITUDE,
            OFFSET,
            LOG_RATE,
            PEAK_TIME);

    private final Settings settings;
    private final TraceColumns columns;
    private final String shapes;
    private final int grid;
    private final NoiseOption noise;
    private final IntFunction<SizePrior> sizes;

    MsimFitter(Settings settings) {
        this.settings = settings;
        columns = columns(settings);
        shapes = settings.get(SHAPES);
        grid = CurveOptions.grid(settings);
        sizes = CurveOptions.knotPrior(KNOTS, settings);
        noise = new NoiseOption(NOISE, settings, KINDS, true);
        builder().build();
    }

    private static TraceColumns columns(Settings settings) {
        boolean noX = settings.get(NO_X);
        boolean rows = settings.get(ROWS);
        if ((noX || rows)
                && (settings.get(WIDE)
                        || settings.isGiven(X)
                        || settings.isGiven(Y)
                        || (noX && (rows || settings.isGiven(CURVE))))) {
            throw new InvalidInputException(
                    rows
                            ? "--rows cannot go with --wide, --no-x, --x or --y"
                            : "--no-x cannot go with --wide, --curve, --x or --y");
        }
        return new TraceColumns(
                settings.orNull(CURVE),
                settings.orNull(X),
                settings.orNull(Y),
                rows
                        ? TraceColumns.Shape.ROWS
                        : noX
                                ? TraceColumns.Shape.NO_X
                                : settings.get(WIDE) ? TraceColumns.Shape.WIDE : TraceColumns.Shape.DETECTED);
    }

    @Override
    public Table read(Data data) {
        return TraceColumns.withoutShort(columns.read(data));
    }

    private Msim.Builder builder() {
        Matcher range = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(shapes);
        if (!range.matches()) {
            throw new Choice("--shapes", shapes, "a number such as 2, or a range such as 1-4").refusal();
        }
        Msim.Builder builder = Msim.builder();
        noise.ifGiven(builder::noise);
        return builder.shapes(
                        Integer.parseInt(range.group(1)), Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)))
                .direction(settings.get(DIRECTION))
                .priors(weak -> new TracePriors(
                        normal(AMPLITUDE, weak.amplitude()),
                        normal(OFFSET, weak.offset()),
                        settings.find(LOG_RATE).orElse(weak.logRateSd()),
                        normal(PEAK_TIME, weak.peakTime())));
    }

    private TracePriors.Normal normal(Setting<String> setting, TracePriors.Normal otherwise) {
        return Choice.pair(setting, settings)
                .map(pair -> new TracePriors.Normal(pair[0], pair[1]))
                .orElse(otherwise);
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "curves.csv", "shapes.csv");
    }

    @Override
    public Outcome fit(Job job) {
        List<int[]> rows = job.table().groups(List.of("curve"));
        List<Trace> traces = TraceColumns.traces(job.table(), rows);
        MsimFit fit = job.finish(builder().knots(sizes.apply(job.table().size())))
                .build()
                .fit(traces);
        int padded = job.grouped() ? Integer.parseInt(shapes.substring(shapes.indexOf('-') + 1)) : fit.shapeCount();
        return new MsimOutcome(
                fit,
                job,
                columns,
                traces,
                rows,
                grid,
                padded,
                new TraceNoise(fit, noise.isChoice()),
                Json.object(
                        "shapes",
                        shapes,
                        "noise",
                        noise.text(),
                        "direction",
                        settings.get(DIRECTION),
                        "knots",
                        settings.get(KNOTS),
                        "grid",
                        grid));
    }
}
