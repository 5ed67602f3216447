package org.barsplines.cli.curve;

import java.util.List;
import java.util.Map;
import org.barsplines.cli.fit.Job;
import org.barsplines.cli.output.Json;
import org.barsplines.cli.output.Sheet;
import org.barsplines.cli.output.Wording;
import org.barsplines.cli.report.Figure;
import org.barsplines.cli.table.Column;
import org.barsplines.cli.table.Unit;
import org.barsplines.core.summary.Estimate;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalFit;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars normal}. */
final class NormalResult extends CurveResult {
    private final NormalFit fit;
    private final CoefficientPrior prior;
    private final Column y;
    private final @Nullable Column weights;
    private final List<Estimate> fitted;

    NormalResult(NormalFit fit, Job job, CurveOptions options, CoefficientPrior prior) {
        super(fit, job, options);
        this.fit = fit;
        this.prior = prior;
        y = table().column("y");
        weights = table().has("weights") ? table().column("weights") : null;
        fitted = fit.curve().estimates(x().values(), job.level());
    }

    @Override
    public String title() {
        return "Normal BARS: " + y.name() + " against " + x().name();
    }

    @Override
    protected String curveLabel() {
        return y.name();
    }

    @Override
    protected void addData(Figure figure) {
        figure.points("data", Figure.GREY, x().values(), y.values());
    }

    @Override
    protected List<Figure> checks() {
        return List.of(residuals(
                weights == null ? y.name() + " − fit" : "(" + y.name() + " − fit) × √weight",
                row -> (y.values()[row] - fitted.get(row).mean())
                        * (weights == null ? 1 : Math.sqrt(weights.values()[row]))));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put("fitted.csv", fitted(fitted::get, "x", "y", "weights"));
        return sheets;
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.putAll(
                Json.object("y", y.name(), "weights", weights == null ? null : weights.name(), "coefPrior", prior));
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        summary.put("sigma", Json.estimate(estimate(fit.sigma()), Unit.NUMBER));
        return summary;
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = super.estimates();
        lines.add(Wording.line("noise (sigma)", estimate(fit.sigma()), Unit.NUMBER));
        return lines;
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "weights",
                weights == null ? null : weights.name(),
                "sigma",
                fit.sigma().values()));
        return saved;
    }
}
