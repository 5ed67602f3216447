package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Tbass;

/** Fits TBASS to a table. */
final class TbassFitter implements Fitter {
    private static final Setting<String> Y =
            Setting.column("y", "Column of the response; or for curves several, as in y1,y2,y3 or y1:y50.");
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
        List<Integer> responses = responses(header);
        for (int column : responses) {
            choice.add(
                    responses.size() == 1 ? "y" : CurvesOutcome.ROLE_PREFIX + column, column, ColumnChoice.Kind.NUMBER);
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

    private List<Integer> responses(Header header) {
        String names = settings.orNull(Y);
        if (names == null) {
            return List.of(header.lookUp("y").orElseThrow(() -> header.refusal("choose the response with --y")));
        }
        if (header.lookUp(names).isPresent()) {
            return List.of(header.find("--y", names));
        }
        List<Integer> columns = new ArrayList<>();
        for (String part : names.split(",", -1)) {
            List<Integer> ends =
                    find(header, "--y", header.lookUp(part).isPresent() ? List.of(part) : List.of(part.split(":", 2)));
            if (ends.get(0) > ends.get(ends.size() - 1)) {
                throw header.refusal("the range " + part + " of --y runs backwards");
            }
            IntStream.rangeClosed(ends.get(0), ends.get(ends.size() - 1)).forEach(columns::add);
        }
        return columns;
    }

    private boolean mayBeCurves() {
        return settings.find(Y)
                .filter(names -> names.contains(",") || names.contains(":"))
                .isPresent();
    }

    private static List<Integer> find(Header header, String option, List<String> names) {
        return names.stream().map(name -> header.find(option, name)).toList();
    }

    @Override
    public List<String> sheetNames() {
        return List.of(
                "fitted.csv",
                mayBeCurves() ? CurvesOutcome.ALONG : "outliers.csv",
                "sensitivity.csv",
                "interactions.csv");
    }

    @Override
    public Outcome fit(Job job) {
        Tbass model = job.finish(TbassOptions.builder(settings)).build();
        Table table = job.table();
        Inputs inputs = SavedSurface.inputs(table);
        if (table.has("y")) {
            return new TbassOutcome(
                    model.fit(inputs, table.values("y")),
                    job,
                    TbassOptions.recorded(settings),
                    settings.orNull(TbassOptions.QUANTILE));
        }
        List<Column> outputs = table.columns(CurvesOutcome.ROLE_PREFIX);
        double[][] curves = new double[table.size()][];
        Arrays.setAll(curves, row -> Figure.column(outputs, output -> output.values()[row]));
        return new CurvesOutcome(model.fitCurves(inputs, curves), job, TbassOptions.recorded(settings));
    }
}
