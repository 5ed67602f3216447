package org.barsplines.analysis.internal.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.NoisyOutcome;
import org.barsplines.analysis.internal.noise.NoiseOption;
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
import org.barsplines.data.Unit;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalFit;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars normal}. */
final class NormalOutcome extends NoisyOutcome {

    private final NormalFit fit;
    private final WeightedRows rows;
    private final Covariates covariates;
    private final Map<String, double[]> effects = new LinkedHashMap<>();
    private final CoefficientPrior prior;
    private final Column y;
    private final @Nullable Column weights;
    private final List<Estimate> fitted;

    NormalOutcome(
            NormalFit fit,
            WeightedRows job,
            Covariates covariates,
            CurveOptions options,
            NoiseOption noise,
            CoefficientPrior prior) {
        super(fit, job, options, noise, "Normal, independent and of one size");
        this.fit = fit;
        this.prior = prior;
        this.covariates = covariates;
        rows = job;
        y = table().column("y");
        weights = table().has("weights") ? table().column("weights") : null;
        covariates
                .describe()
                .keySet()
                .forEach(name -> effects.put(name, fit.coefficient(name).values()));
        fitted = fitted(fit.curve(), job.all().values("x"), effects, covariates.terms(job.all()), job.level());
    }

    /** Every draw's mean at each row, given the draws of each covariate's coefficient. */
    static Pointwise.Values means(
            CurvePosterior curve, double[] x, Map<String, double[]> effects, Map<String, double[]> terms) {
        Pointwise.Values spline = curve.values(x);
        List<double[]> coefficients = List.copyOf(effects.values());
        List<double[]> columns = effects.keySet().stream()
                .map(name -> Objects.requireNonNull(terms.get(name)))
                .toList();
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

    static List<Estimate> fitted(
            CurvePosterior curve,
            double[] x,
            Map<String, double[]> effects,
            Map<String, double[]> terms,
            double level) {
        return effects.isEmpty()
                ? curve.estimates(x, level)
                : Pointwise.estimates(curve.splines().all().size(), x.length, means(curve, x, effects, terms), level);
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
        covariates.terms(table()).forEach((name, values) -> {
            double coefficient = fit.coefficient(name).mean();
            Arrays.setAll(shown, row -> shown[row] - coefficient * values[row]);
        });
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
        List<String> roles = Stream.concat(Stream.of("y", "weights"), Covariates.roles(table()).stream())
                .toList();
        sheets.put("fitted.csv", withChecks(fitted(rows.all(), fitted::get, roles), rows::place));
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

    @Override
    public Optional<String> remark() {
        return Stream.concat(covariates.baselines().stream(), super.remark().stream())
                .reduce((first, second) -> first + "\n" + second);
    }

    @Override
    public Map<String, Sample> scalars() {
        Map<String, Sample> scalars = super.scalars();
        // Groups may differ in their levels, and must not in their columns.
        scalars.keySet().removeIf(name -> rows.grouped() && covariates.isLevel(name));
        return scalars;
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
        Map<String, Map<String, Object>> terms = covariates.describe();
        terms.forEach((name, term) -> term.putAll(Json.object("draws", effects.get(name))));
        saved.put("covariates", terms.values());
        return saved;
    }
}
