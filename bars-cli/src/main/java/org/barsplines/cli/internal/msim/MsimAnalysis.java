package org.barsplines.cli.internal.msim;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.cli.internal.curve.CurveOptions;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Choice;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.msim.Msim;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bars msim}. */
@Command(name = "msim", description = "Sort repeated traces into shapes, and align them.")
public final class MsimAnalysis implements Analysis {
    @Mixin
    TraceColumns columns = new TraceColumns();

    @Option(
            names = "--shapes",
            paramLabel = "K",
            description = "Number of shapes, or a range to choose from (default: 1-4).")
    String shapes = "1-4";

    @Option(
            names = "--direction",
            paramLabel = "WAY",
            description = "auto (default), up or down: which way the peaks point.")
    Msim.Direction direction = Msim.Direction.AUTO;

    @Option(
            names = "--knots",
            paramLabel = "PRIOR",
            description = "Prior on each shape's number of knots (default: uniform:1,60).")
    String knots = "uniform:1,60";

    @Option(names = "--grid", paramLabel = "N", description = "Points for each shape in shapes.csv (default: 500).")
    int grid = 500;

    @Option(
            names = "--prior-a",
            paramLabel = "MEAN,SD",
            description = "Normal prior on the amplitude (default: weak, from the data).")
    @Nullable
    String amplitude;

    @Option(names = "--prior-b", paramLabel = "MEAN,SD", description = "Normal prior on the offset.")
    @Nullable
    String offset;

    @Option(names = "--prior-log-c", paramLabel = "SD", description = "Standard deviation of ln c (default: 0.5).")
    @Nullable
    Double logRateSd;

    @Option(names = "--prior-m", paramLabel = "MEAN,SD", description = "Normal prior on the time of the peak.")
    @Nullable
    String peakTime;

    private IntFunction<SizePrior> sizes = points -> SizePrior.uniform(1, 60);

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        CurveOptions.checkGrid(grid);
        sizes = CurveOptions.knotPrior(knots, reader);
        builder();
        return columns.read(reader, file, commonColumns);
    }

    private Msim.Builder builder() {
        Matcher range = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(shapes);
        if (!range.matches()) {
            throw new Choice("--shapes", shapes, "a number such as 2, or a range such as 1-4").refusal();
        }
        return Msim.builder()
                .shapes(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)))
                .direction(direction)
                .priors(weak -> new TracePriors(
                        normal("--prior-a", amplitude, weak.amplitude()),
                        normal("--prior-b", offset, weak.offset()),
                        logRateSd == null ? weak.logRateSd() : logRateSd,
                        normal("--prior-m", peakTime, weak.peakTime())));
    }

    private static TracePriors.Normal normal(String option, @Nullable String text, TracePriors.Normal otherwise) {
        double[] pair = text == null ? null : Choice.pair(option, text, Unit.NUMBER);
        return pair == null ? otherwise : new TracePriors.Normal(pair[0], pair[1]);
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "curves.csv", "shapes.csv");
    }

    @Override
    public Result fit(Job job) {
        List<int[]> rows = job.table().groups(List.of("curve"));
        List<Trace> traces = TraceColumns.traces(job.table(), rows);
        MsimFit fit = builder()
                .knots(sizes.apply(job.table().size()))
                .settings(job.settings())
                .build()
                .fit(traces);
        int padded = job.grouped() ? Integer.parseInt(shapes.substring(shapes.indexOf('-') + 1)) : fit.shapeCount();
        return new MsimResult(
                fit,
                job,
                traces,
                rows,
                grid,
                padded,
                Json.object("shapes", shapes, "direction", direction, "knots", knots, "grid", grid));
    }
}
