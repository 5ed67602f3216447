package org.barsplines.cli.internal.curve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bars poisson}. */
@Command(name = "poisson", description = "Fit a rate to counts in bins.")
public final class PoissonAnalysis implements Analysis {
    @Option(
            names = "--x",
            paramLabel = "COL",
            description = "Column of bin centres, by name or number; not needed with two columns.")
    @Nullable
    String x;

    @Option(names = "--y", paramLabel = "COL", description = "Column of counts.")
    @Nullable
    String y;

    @Option(names = "--trials", paramLabel = "N", description = "Trials summed in each count (default: 1).")
    @Nullable
    Integer trials;

    @Option(
            names = "--exposure",
            paramLabel = "COL",
            description = "Column of exposures, in place of trials times bin width.")
    @Nullable
    String exposure;

    @Option(
            names = "--widths",
            paramLabel = "COL",
            description = "Column of bin widths (default: read from the centres).")
    @Nullable
    String widths;

    @Mixin
    DrawOption draws = new DrawOption();

    @Mixin
    CurveOptions curve = new CurveOptions();

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        if (trials != null && exposure != null) {
            throw new InvalidInputException(
                    "give --trials or --exposure, not both: an exposure already counts the trials");
        }
        curve.prepare(reader);
        return reader.read(file, commonColumns.andThen(choice -> {
            choice.addIfGiven("exposure", "--exposure", exposure, ColumnChoice.Kind.NUMBER);
            choice.addIfGiven("widths", "--widths", widths, ColumnChoice.Kind.NUMBER);
            choice.addXAndY(x, y, "counts");
        }));
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "curve.csv");
    }

    @Override
    public boolean canCompare() {
        return true;
    }

    @Override
    public Result fit(Job job) {
        Table table = job.table();
        BinnedCounts counts = BinnedCounts.of(table.values("x"), table.values("counts"));
        if (widths != null) {
            counts = counts.withWidths(table.values("widths"));
        }
        int trialCount = trials == null ? 1 : trials;
        counts = exposure == null ? counts.withTrials(trialCount) : counts.withExposure(table.values("exposure"));
        PoissonFit fit = curve.configure(PoissonBars.builder(), job, (int)
                        Arrays.stream(table.values("x")).sorted().distinct().count())
                .coefficientDraws(draws.method())
                .build()
                .fit(counts);
        return new PoissonResult(fit, job, curve, counts, trialCount, draws);
    }
}
