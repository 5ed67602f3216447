package org.barsplines.analysis.internal.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.CurveOutcome;
import org.barsplines.analysis.internal.curve.Scatter;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;

/** The results of a plug-in's command. */
final class PluginOutcome extends CurveOutcome {
    private final CurvePlugin plugin;
    private final Map<String, Sample> parameters = new LinkedHashMap<>();
    private final Column y;
    private final double[] scales;

    PluginOutcome(CurvePlugin plugin, List<String> parameterNames, CurveFit fit, Job job, CurveOptions options) {
        super(fit, job, options);
        this.plugin = plugin;
        parameterNames.forEach(name ->
                parameters.put(name, Objects.requireNonNull(fit.scalars().get(name))));
        y = table().column("y");
        scales = PluginPredictor.scales(plugin, table());
    }

    @Override
    public String title() {
        return "BARS (" + plugin.name() + "): " + y.name() + " against " + x().name();
    }

    @Override
    protected String curveLabel() {
        return Arrays.stream(scales).allMatch(scale -> scale == 1)
                        || plugin.columns().isEmpty()
                ? y.name()
                : y.name() + " relative to "
                        + String.join(" and ", columnNames().values());
    }

    @Override
    protected Scatter scatter() {
        return scatter(y.values(), scales);
    }

    @Override
    public Optional<Observations> observations() {
        return Optional.of(Observations.points(placesOfRows(), onCurve()));
    }

    @Override
    protected void addData(Figure figure) {
        figure.points("data", Figure.GREY, placesOfRows(), onCurve());
    }

    @Override
    protected List<Figure> checks() {
        return List.of(residuals(
                y.name() + " − fit",
                x().values(),
                row -> y.values()[row] - scales[row] * means(table()).get(row).mean()));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put(
                "fitted.csv",
                fitted(
                                table(),
                                row -> scales[row],
                                Stream.concat(Stream.of("y"), plugin.columns().stream())
                                        .toList())
                        .build());
        return sheets;
    }

    private Map<String, String> columnNames() {
        Map<String, String> names = new LinkedHashMap<>();
        plugin.columns().forEach(role -> names.put(role, table().column(role).name()));
        return names;
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.put("y", y.name());
        settings.putAll(columnNames());
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        parameters.forEach((name, sample) -> summary.putIfAbsent(name, json(sample, Unit.NUMBER)));
        return summary;
    }

    @Override
    protected List<Wording.Line> ownEstimates() {
        List<Wording.Line> lines = new ArrayList<>();
        parameters.forEach((name, sample) -> lines.add(Wording.line(name, estimate(sample), Unit.NUMBER)));
        return lines;
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "columns",
                columnNames(),
                "parameters",
                parameters.entrySet().stream()
                        .map(parameter -> Json.object(
                                "name",
                                parameter.getKey(),
                                "draws",
                                parameter.getValue().values()))
                        .toList()));
        return saved;
    }
}
