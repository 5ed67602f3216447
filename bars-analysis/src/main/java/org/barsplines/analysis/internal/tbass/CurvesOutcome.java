package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;
import org.barsplines.tbass.CurvesFit;
import org.barsplines.tbass.CurvesPosterior;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.SurfacePosterior;

/** The results of {@code bars tbass} with several columns of y. */
final class CurvesOutcome implements Outcome {
    static final String ROLE_PREFIX = "output ";
    static final String ALONG = "sensitivity_along.csv";

    private static final int LINES_SHOWN = 6;

    private final CurvesFit fit;
    private final Job job;
    private final Map<String, Object> options;
    private final List<Column> outputs;
    private final List<Input> inputs;
    private final List<Estimate> fitted;
    private final List<SobolAccount> along;
    private final SobolAccount overall;

    CurvesOutcome(CurvesFit fit, Job job, Map<String, Object> options) {
        this.fit = fit;
        this.job = job;
        this.options = options;
        outputs = job.table().columns(ROLE_PREFIX);
        inputs = fit.curves().components().get(0).inputs();
        fitted = fit.curves().estimates(SavedSurface.inputs(job.table()), job.level());
        List<SobolAccount> all = fit.curves().sensitivities().stream()
                .map(one -> new SobolAccount(inputs, one, job.level()))
                .toList();
        along = all.subList(0, outputs.size());
        overall = all.get(outputs.size());
    }

    private List<String> names() {
        return outputs.stream().map(Column::name).toList();
    }

    /** Each row of a table once for every output. */
    static Table repeated(Table table, int outputs) {
        return table.select(IntStream.range(0, table.size() * outputs)
                .map(point -> point / outputs)
                .toArray());
    }

    @Override
    public String title() {
        return "TBASS: curves of " + outputs.size() + " outputs against " + Wording.count(inputs.size(), "input");
    }

    @Override
    public Fit fit() {
        return fit;
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = new ArrayList<>(List.of(
                new Wording.Line(
                        "principal components", String.valueOf(fit.components().size()), ""),
                new Wording.Line(
                        "variance that they hold", String.format(Locale.ROOT, "%.1f%%", 100 * fit.explained()), "")));
        lines.addAll(overall.lines());
        return lines;
    }

    @Override
    public Map<String, Sheet> sheets() {
        int count = outputs.size();
        Table points = repeated(
                job.table()
                        .without(job.table().roles().stream()
                                .filter(role -> role.startsWith(ROLE_PREFIX))
                                .toList()),
                count);
        Sheet.Builder rows = Sheet.builder(points.size()).add("row", points::rowNumber);
        SavedSurface.inputColumns(points).forEach(rows::addInput);
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        sheets.put(
                "fitted.csv",
                rows.add("output", point -> outputs.get(point % count).name())
                        .add("y", point -> outputs.get(point % count).values()[point / count])
                        .addEstimates(fitted::get)
                        .build());
        sheets.put(
                ALONG,
                Sheet.join(IntStream.range(0, count)
                        .mapToObj(output -> along.get(output)
                                .indices()
                                .prefixed(
                                        List.of("output"),
                                        List.of(outputs.get(output).name())))
                        .toList()));
        overall.addTo(sheets);
        return sheets;
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = Json.object(
                "y",
                String.join(",", names()),
                "x",
                inputs.stream().map(Input::name).toList());
        settings.putAll(options);
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        return Json.object("outputs", names(), "components", fit.components().size(), "explained", fit.explained());
    }

    @Override
    public void describe(Page page) {
        double[] at = Figure.column(outputs.size(), output -> output + 1);
        Figure curves = new Figure("Some curves and their fits", "output", Unit.NUMBER, "y").wide();
        int shown = Math.min(LINES_SHOWN, job.table().size());
        for (int i = 0; i < shown; i++) {
            int row = i * job.table().size() / shown;
            String name = "row " + job.table().rowNumber(row);
            curves.points(name, i, at, Figure.column(outputs, output -> output.values()[row]))
                    .estimates(name, name, i, at, fitted.subList(row * at.length, (row + 1) * at.length));
        }
        Figure shares =
                new Figure("Sensitivity along the output", "output", Unit.NUMBER, "share of variance (total)").wide();
        Figure loadings = new Figure("Principal components", "output", Unit.NUMBER, "loading").wide();
        for (int i = 0; i < Math.min(LINES_SHOWN, inputs.size()); i++) {
            int input = overall.ranking.get(i);
            String name = inputs.get(input).name();
            shares.estimates(
                    name,
                    name,
                    i,
                    at,
                    along.stream().map(one -> one.total.get(input)).toList());
        }
        IntStream.range(0, Math.min(LINES_SHOWN, fit.components().size()))
                .forEach(k ->
                        loadings.line(String.valueOf(k + 1), k, at, fit.curves().loadings(k)));
        page.figures(List.of(curves, shares, overall.figure(), loadings)).table(overall.interactions());
    }

    @Override
    public Map<String, Object> saved() {
        CurvesPosterior curves = fit.curves();
        List<Map<String, Object>> components = new ArrayList<>();
        for (SurfacePosterior component : curves.components()) {
            Map<String, Object> own = SavedSurface.write(component, job.table());
            own.put("loadings", curves.loadings(components.size()));
            components.add(own);
        }
        return Json.object(
                "outputs", names(), "mean", curves.mean(), "leftOver", curves.leftOver(), "components", components);
    }
}
