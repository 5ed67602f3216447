package org.barsplines.cli.internal.tbass;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Header;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.tbass.TbassFit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bars tbass}. */
@Command(name = "tbass", description = "Fit a response to many inputs, robustly, and find which of them matter.")
public final class TbassAnalysis implements Analysis {
    @Option(names = "--y", paramLabel = "COL", description = "Column of the response.")
    @Nullable
    String y;

    @Option(
            names = "--x",
            paramLabel = "COL",
            split = ",",
            description = "Columns of inputs (default: all the others).")
    List<String> x = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "COL", split = ",", description = "Columns that are not inputs.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            split = ",",
            description = "Inputs whose numbers are labels. Columns of text always are.")
    List<String> categorical = new ArrayList<>();

    @Mixin
    TbassOptions options = new TbassOptions();

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        options.builder();
        return reader.read(file, commonColumns.andThen(this::choose));
    }

    private void choose(ColumnChoice choice) {
        Header header = choice.header();
        choice.addIfGiven("y", "--y", y, ColumnChoice.Kind.NUMBER);
        choice.addByName("y", "y", ColumnChoice.Kind.NUMBER);
        if (!choice.has("y")) {
            throw header.refusal("choose the response with --y");
        }
        List<Integer> inputs = new ArrayList<>(x.isEmpty() ? choice.unused() : find(header, "--x", x));
        inputs.removeAll(find(header, "--ignore", ignored));
        if (inputs.isEmpty()) {
            throw header.refusal("at least one input is needed besides the response");
        }
        List<Integer> labels = find(header, "--categorical", categorical);
        for (int column : inputs) {
            boolean label = labels.contains(column) || !header.isNumeric(column);
            choice.add(
                    SavedSurface.role(header.name(column)),
                    column,
                    label ? ColumnChoice.Kind.LABEL : ColumnChoice.Kind.NUMBER_OR_DATE);
        }
    }

    private static List<Integer> find(Header header, String option, List<String> names) {
        return names.stream().map(name -> header.find(option, name)).toList();
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "outliers.csv", "sensitivity.csv", "interactions.csv");
    }

    @Override
    public Result fit(Job job) {
        TbassFit fit = options.builder()
                .settings(job.settings())
                .build()
                .fit(SavedSurface.inputs(job.table()), job.table().values("y"));
        return new TbassResult(fit, job, options.settings());
    }
}
