package org.barsplines.analysis.internal.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.NoisyOutcome;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalFit;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars normal}. */
final class NormalOutcome extends NoisyOutcome {
    private static final String COVARIATE_PREFIX = "covariate ";

    private final NormalFit fit;
    private final Map<String, double[]> effects = new LinkedHashMap<>();
    private final CoefficientPrior prior;
    private final Column y;
    private final @Nullable Column weights;
    private final List<Estimate> fitted;

    NormalOutcome(NormalFit fit, Job job, CurveOptions options, NoiseOption noise, CoefficientPrior prior) {
        super(fit, job, options, noise, "Normal, independent and of one size");
        this.fit = fit;
        this.prior = prior;
        y = table().column("y");
        weights = table().has("weights") ? table().column("weights") : null;
        covariates(table())
                .forEach(column -> effects.put(
                        column.name(), fit.coefficient(column.name()).values()));
        fitted = fitted(fit.curve(), effects, table(), job.level());
    }

    static String role(String covariate) {
        return COVARIATE_PREFIX + covariate;
    }

    static List<Column> covariates(Table table) {
        return table.columns(COVARIATE_PREFIX);
    }

    /** Every draw's mean at each row, given the draws of each covariate's coefficient. */
    static Pointwise.Values means(CurvePosterior curve, Map<String, double[]> effects, Table table) {
        Pointwise.Values spline = curve.values(table.values("x"));
        List<double[]> coefficients = List.copyOf(effects.values());
        List<double[]> columns =
                effects.keySet().stream().map(name -> table.values(role(name))).toList();
        return (draw, from, to) -> {
            double[] values = spline.of(draw, from, to);
            for (int j = 0; j < columns.size(); j++) {
                double coefficient = coefficients.get(j)[draw];
                double[] column = columns.get(j);
                Arrays.setAll(values, i -> values[i] + coefficient * column[from + i]);
            }
            return values;
        };
    }

    static List<Estimate> fitted(CurvePosterior curve, Map<String, double[]> effects, Table table, double level) {
        return effects.isEmpty()
                ? curve.estimates(table.values("x"), level)
                : Pointwise.estimates(curve.splines().all().size(), table.size(), means(curve, effects, table), level);
    }

    @Override
    public String title() {
        return "Normal BARS: " + y.name() + " against " + x().name();
    }

    @Override
    protected String curveLabel() {
        return y.name();
    }

    private double[] lessCovariates() {
        double[] shown = y.values().clone();
        for (Column covariate : covariates(table())) {
            double coefficient = fit.coefficient(covariate.name()).mean();
            Arrays.setAll(shown, row -> shown[row] - coefficient * covariate.values()[row]);
        }
        return shown;
    }

    @Override
    public Optional<Observations> observations() {
        return Optional.of(Observations.points(x().values(), lessCovariates()));
    }

    @Override
    protected void addData(Figure figure) {
        double[] at = fit.range().grid(BAND_POINTS);
        double usual =
                weights == null ? 1 : 1 / Math.sqrt(Sample.of(weights.values()).quantile(0.5));
        addData(
                figure,
                effects.isEmpty() ? "data" : "data less the covariates",
                lessCovariates(),
                at,
                savedNoise()
                        .measurements(
                                PredictiveNoise.forPlots(fit.draws().all().size()),
                                at,
                                fit.curve().values(at),
                                fit.sigma().values(),
                                Figure.column(at.length, i -> usual),
                                level()));
        if (weights != null) {
            figure.caption("It is for a row of median weight.");
        }
    }

    @Override
    protected List<Figure> checks() {
        List<Figure> figures = new ArrayList<>(super.checks());
        if (fit.noise().chosen().contains(Noise.VARYING)) {
            double[] at = fit.range().grid(BAND_POINTS);
            figures.add(new Figure("Size of the noise", x().name(), x().unit(), "sigma")
                    .estimates("", "", 0, at, sigmas(at)));
        }
        return figures;
    }

    private List<Estimate> sigmas(double[] at) {
        return fit.noise().strength(Noise.VARYING).mean() == 0
                ? Collections.nCopies(at.length, estimate(fit.sigma()))
                : savedNoise().sigmas(at, fit.sigma().values(), level());
    }

    @Override
    protected void addToCurve(Sheet.Builder sheet, double[] at) {
        List<Estimate> sigmas = sigmas(at);
        sheet.add("sigma", row -> sigmas.get(row).mean()).addInterval("sigma", sigmas::get);
    }

    @Override
    protected RowChecks rowChecks() {
        return fit.rowChecks();
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return Optional.of(fit.modelChecks());
    }

    @Override
    public Optional<String> remedy(Check failed) {
        return Optional.of(
                switch (failed.name()) {
                    case Check.CORRELATION ->
                        noise().adding(Noise.CORRELATED)
                                .orElse("the fitted correlation misses that, so the intervals may be too narrow;"
                                        + " averaging runs of neighbouring rows may help");
                    case Check.SPREAD ->
                        noise().adding(Noise.VARYING)
                                .orElse("the spread changes in a way that the fit missed; try --weights");
                    default ->
                        noise().adding(Noise.HEAVY_TAILED)
                                .orElse("the noise is not Student's t either, so predictive intervals may not hold"
                                        + " their level; a transformation of y may help");
                });
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put(
                "fitted.csv",
                fitted(
                        fitted::get,
                        Stream.concat(
                                        Stream.of("x", "y", "weights"),
                                        effects.keySet().stream().map(NormalOutcome::role))
                                .toArray(String[]::new)));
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
        summary.put("sigma", json(fit.sigma(), Unit.NUMBER));
        if (!effects.isEmpty()) {
            Map<String, Object> coefficients = new LinkedHashMap<>();
            effects.keySet().forEach(name -> coefficients.put(name, json(fit.coefficient(name), Unit.NUMBER)));
            summary.put("covariates", coefficients);
        }
        return summary;
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = super.estimates();
        lines.add(Wording.line("noise (sigma)" + meaningOfSigma(), estimate(fit.sigma()), Unit.NUMBER));
        lines.addAll(noise().lines());
        effects.keySet()
                .forEach(name -> lines.add(
                        Wording.line("coefficient of " + name, estimate(fit.coefficient(name)), Unit.NUMBER)));
        return lines;
    }

    private String meaningOfSigma() {
        List<NoiseKind> chosen = fit.noise().chosen();
        return (chosen.contains(Noise.HEAVY_TAILED) ? ", scale of t" : "")
                + (chosen.contains(Noise.VARYING) ? ", root mean square" : "");
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "weights",
                weights == null ? null : weights.name(),
                "sigma",
                fit.sigma().values()));
        saved.put(
                "covariates",
                effects.entrySet().stream()
                        .map(effect -> Json.object("name", effect.getKey(), "draws", effect.getValue()))
                        .toList());
        return saved;
    }
}
