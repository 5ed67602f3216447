package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Table;
import org.barsplines.tbass.TbassFit;

/** Fits TBASS to a table. */
final class TbassFitter implements Fitter {
    private static final Setting<String> Y = Setting.column("y", "Column of the response.");
    private static final Setting<List<String>> X = Setting.columns("x", "Columns of inputs (default: all the others).");
    private static final Setting<List<String>> IGNORE = Setting.columns("ignore", "Columns that are not inputs.");
    private static final Setting<List<String>> CATEGORICAL =
            Setting.columns("categorical", "Inputs whose numbers are labels. Columns of text always are.");
    static final List<Setting<?>> SETTINGS = Stream.concat(
                    Stream.of(Y, X, IGNORE, CATEGORICAL), TbassOptions.ALL.stream())
            .toList();

    private final Settings settings;

    TbassFitter(Settings settings) {
        this.settings = settings;
        TbassOptions.builder(settings);
    }

    @Override
    public Table read(Data data) {
        Table table = data.read(this::choose);
        return table.dropped() > table.size() / 10
                ? table.withWarnings(
                        List.of("--ignore COL leaves an input with many gaps out of the model, and keeps its rows"))
                : table;
    }

    private void choose(ColumnChoice choice) {
        Header header = choice.header();
        choice.addIfGiven("y", "--y", settings.orNull(Y), ColumnChoice.Kind.NUMBER);
        choice.addByName("y", "y", ColumnChoice.Kind.NUMBER);
        if (!choice.has("y")) {
            throw header.refusal("choose the response with --y");
        }
        List<String> x = settings.get(X);
        List<Integer> inputs = new ArrayList<>(x.isEmpty() ? choice.unused() : find(header, "--x", x));
        inputs.removeAll(find(header, "--ignore", settings.get(IGNORE)));
        if (inputs.isEmpty()) {
            throw header.refusal("at least one input is needed besides the response");
        }
        List<Integer> labels = find(header, "--categorical", settings.get(CATEGORICAL));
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
    public Outcome fit(Job job) {
        TbassFit fit = job.finish(TbassOptions.builder(settings))
                .build()
                .fit(SavedSurface.inputs(job.table()), job.table().values("y"));
        return new TbassOutcome(fit, job, TbassOptions.recorded(settings));
    }
}
