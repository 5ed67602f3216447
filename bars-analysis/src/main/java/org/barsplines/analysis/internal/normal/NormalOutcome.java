package org.barsplines.analysis.internal.normal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.KeptRows;
import org.barsplines.analysis.internal.curve.NoisyOutcome;
import org.barsplines.analysis.internal.curve.Scatter;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalFit;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars normal}. */
final class NormalOutcome extends NoisyOutcome {

    private final NormalFit fit;
    private final KeptRows rows;
    private final CoefficientPrior prior;
    private final Column y;
    private final @Nullable Column weights;

    NormalOutcome(NormalFit fit, KeptRows job, CurveOptions options, NoiseOption noise, CoefficientPrior prior) {
        super(fit, job, options, noise, "Normal, independent and of one size");
        this.fit = fit;
        this.prior = prior;
        rows = job;
        y = table().column("y");
        weights = table().has("weights") ? table().column("weights") : null;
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
    protected Scatter scatter() {
        return scatter(y.values(), Figure.column(table().size(), row -> 1));
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(super.warnings().stream(), OtherCommands.warning(y).stream())
                .toList();
    }

    @Override
    protected void addData(Figure figure) {
        double[] at = fit.range().grid(BAND_POINTS);
        double usual =
                weights == null ? 1 : 1 / Math.sqrt(Sample.of(weights.values()).quantile(0.5));
        addData(
                figure,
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
    protected ModelChecks ownChecks() {
        return fit.modelChecks();
    }

    /** Whether the checks show that, or heavy tails were left out for it. */
    private boolean isSkewed() {
        return fit.isOneSided()
                || fit.modelChecks().checks().stream()
                        .anyMatch(check -> check.failed() && check.name().equals(Check.SKEWNESS));
    }

    /** The other commands are for values that lean to the right. */
    private Optional<String> otherCommand() {
        return leansLeft() ? Optional.empty() : OtherCommands.forSkewness(y);
    }

    private boolean leansLeft() {
        return fit.modelChecks().checks().stream()
                .anyMatch(check -> check.name().equals(Check.SKEWNESS) && check.figure() < 0);
    }

    @Override
    protected Optional<String> ownRemedy(Check failed) {
        if (failed.name().equals(Check.SKEWNESS)
                || (!failed.name().equals(Check.CORRELATION)
                        && isSkewed()
                        && !(failed.name().equals(Check.SPREAD) && leansLeft()))) {
            return Optional.of("predictive intervals may not hold their level"
                    + otherCommand().map(advice -> "; " + advice).orElse(""));
        }
        return Optional.of(
                switch (failed.name()) {
                    case Check.CORRELATION ->
                        forCorrelation()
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
        sheets.put("fitted.csv", withChecks(fitted(rows.all(), row -> 1, List.of("y", "weights")), rows::place));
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
        return summary;
    }

    @Override
    protected List<Wording.Line> ownEstimates() {
        return Stream.concat(
                        Stream.of(Wording.line("noise (sigma)" + meaningOfSigma(), estimate(fit.sigma()), Unit.NUMBER)),
                        super.ownEstimates().stream())
                .toList();
    }

    @Override
    public Optional<String> remark() {
        return super.remark()
                .map(remark -> !fit.isOneSided() || OtherCommands.warning(y).isPresent()
                        ? remark
                        : remark
                                + "\nThe values lean to one side, so the far ones are no outliers,"
                                + " and count towards the mean"
                                + otherCommand().map(advice -> "; " + advice).orElse("") + ".");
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
        return saved;
    }
}
