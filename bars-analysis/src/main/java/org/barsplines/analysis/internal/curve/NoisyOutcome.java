package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.RowDraws;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Sheet;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** What the curve models with a choice of noise and a row for each observation add to their results. */
public abstract class NoisyOutcome extends CurveOutcome {
    /** A predictive band is drawn through so many points. */
    protected static final int BAND_POINTS = 200;

    static final String LOG_LIK = "log_lik.csv";

    private static final int ROWS_NAMED = 5;

    private final CurveFit fit;
    private final NoiseOption option;
    private final NoiseAccount account;
    private final boolean withLogLik;
    private final double season;
    private @Nullable ForgottenSubject forgotten;

    /**
     * The results of a fit.
     *
     * @param plain the model's plain noise in a few words
     */
    protected NoisyOutcome(CurveFit fit, Job job, CurveOptions options, NoiseOption option, String plain) {
        super(fit, job, options);
        this.fit = fit;
        this.option = option;
        withLogLik = options.wantsLogLik();
        season = options.season(job.table().column("x"));
        account = new NoiseAccount(fit.noise(), plain, job.level());
    }

    protected abstract RowChecks rowChecks();

    /** The fit's checks, which know nothing of the columns that it did not use. */
    protected abstract ModelChecks ownChecks();

    protected abstract Optional<String> ownRemedy(Check failed);

    private synchronized ForgottenSubject forgotten() {
        if (forgotten == null) {
            forgotten = new ForgottenSubject(
                    table(), season, this::rowChecks, () -> Figure.column(means(table()), Estimate::mean));
        }
        return forgotten;
    }

    @Override
    public final Optional<ModelChecks> modelChecks() {
        return Optional.of(forgotten().check().map(ownChecks()::plus).orElseGet(this::ownChecks));
    }

    /** Subjects that were pooled upset the other checks too, so their remedy comes first. */
    @Override
    public final Optional<String> remedy(Check failed) {
        return forgotten().remedy().or(() -> ownRemedy(failed));
    }

    protected final NoiseAccount noise() {
        return account;
    }

    protected final SavedNoise savedNoise() {
        return SavedNoise.of(fit.noise());
    }

    /** Ends fitted.csv with the checks, given each of its rows' place among the fitted ones, or -1. */
    protected final Sheet withChecks(Sheet.Builder sheet, IntUnaryOperator place) {
        RowChecks rows = rowChecks();
        return sheet.add("outlier", row -> place.applyAsInt(row) >= 0 && rows.isOutlier(place.applyAsInt(row)))
                .add("elpd", row -> place.applyAsInt(row) < 0 ? Double.NaN : rows.elpd(place.applyAsInt(row)))
                .add("pareto_k", row -> place.applyAsInt(row) < 0 ? Double.NaN : rows.paretoK(place.applyAsInt(row)))
                .build();
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        if (withLogLik) {
            int draws = fit.draws().all().size();
            sheets.put(
                    LOG_LIK,
                    new RowDraws(
                                    table(),
                                    List.of(),
                                    draws,
                                    (draw, from, to) ->
                                            Arrays.copyOfRange(rowChecks().logLikelihoods(draw), from, to))
                            .sheet(draws, "log_lik"));
        }
        return sheets;
    }

    @Override
    public Optional<Observations> observations() {
        return Optional.of(Observations.points(placesOfRows(), onCurve()));
    }

    @Override
    protected List<Wording.Line> ownEstimates() {
        return account.lines();
    }

    /** Adds a predictive band, the data, and their outliers again in another colour. */
    protected final void addData(Figure figure, double[] bandX, List<Estimate> band) {
        double[] y = onCurve();
        figure.band(
                        Wording.percent(level()) + " predictive band",
                        Figure.GREY,
                        bandX,
                        Figure.column(band, Estimate::lower),
                        Figure.column(band, Estimate::upper))
                .points(isLone() ? "data" : "data less the other terms", Figure.GREY, placesOfRows(), y)
                .caption("The grey band is where a new observation would fall"
                        + (table().has(Subjects.ROLE) ? ", less its subject's departure." : "."));
        markOutliers(figure, placesOfRows(), row -> y[row]);
    }

    private int[] outliers() {
        return IntStream.range(0, table().size()).filter(rowChecks()::isOutlier).toArray();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(super.warnings());
        List<List<Integer>> runs = !fit.noise().asked().kinds().contains(Noise.HEAVY_TAILED)
                        || fit.noise().isPlain()
                        || fit.noise().chosen().stream().anyMatch(Correlation.class::isInstance)
                ? List.of()
                : rowChecks().outlyingRuns();
        // Correlated noise comes in runs by itself.
        runs.stream()
                .max(Comparator.comparingInt(List::size))
                .ifPresent(run -> warnings.add("the neighbouring rows "
                        + run.stream()
                                .limit(ROWS_NAMED)
                                .map(row -> String.valueOf(table().rowNumber(row)))
                                .collect(Collectors.joining(", "))
                        + (run.size() > ROWS_NAMED ? " and more" : "") + ", at " + x().name() + " = "
                        + x().cell(run.get(0))
                        + ", were taken for outliers; they may be a narrow feature, which --noise plain would follow"));
        season().ifPresent(period -> warnings.add("the data have a season; give --season " + period
                + ", and it is fitted beside the trend with few knots"));
        return warnings;
    }

    private Optional<String> season() {
        return hasPeriod() ? Optional.empty() : SeasonHint.of(x(), onCurve());
    }

    /** The remedy for correlated residuals, if a season or a correlation was left out. */
    protected final Optional<String> forCorrelation() {
        return season().map(period -> "try --season " + period).or(() -> account.adding(Noise.CORRELATED));
    }

    private Figure markOutliers(Figure figure, double[] at, IntToDoubleFunction y) {
        int[] rows = outliers();
        return rows.length == 0
                ? figure
                : figure.points(
                        "outliers",
                        1,
                        Figure.column(rows.length, i -> at[rows[i]]),
                        Figure.column(rows.length, i -> y.applyAsDouble(rows[i])));
    }

    @Override
    protected List<Figure> checks() {
        RowChecks rows = rowChecks();
        Figure figure = markOutliers(
                residuals("standardised residual", x().values(), rows::residual), x().values(), rows::residual);
        return List.of(
                fit.noise().chosen().stream().anyMatch(Correlation.class::isInstance)
                        ? figure.caption("Runs on one side do not, since the noise is correlated.")
                        : figure);
    }

    @Override
    public Map<String, Sample> scalars() {
        Map<String, Sample> scalars = super.scalars();
        // The settings fix the columns and their order, whatever noise the data choose.
        for (NoiseKind kind : option.kinds()) {
            scalars.remove(kind.strengthName());
            scalars.put(kind.strengthName(), fit.noise().strength(kind));
        }
        return scalars;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();
        headline.putAll(account.headline());
        return headline;
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.put("noise", option.text());
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        summary.put("noise", account.summary(option.kinds()));
        summary.put("outliers", outliers().length);
        return summary;
    }

    @Override
    public Optional<String> remark() {
        int outliers = outliers().length;
        return Optional.of(account.sentence()
                + (outliers == 0
                        ? ""
                        : "\nThe column outlier of fitted.csv flags " + Wording.count(outliers, "row") + ".")
                + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        savedNoise().addTo(saved);
        return saved;
    }
}
