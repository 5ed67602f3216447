package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Sheet;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/** What the curve models with a choice of noise and a row for each observation add to their results. */
public abstract class NoisyOutcome extends CurveOutcome {
    /** A predictive band is drawn through so many points. */
    protected static final int BAND_POINTS = 200;

    private final CurveFit fit;
    private final NoiseOption option;
    private final NoiseAccount account;
    private final List<NoiseKind> sharedColumns;

    /**
     * The results of a fit.
     *
     * @param own the model's built-in kinds of noise
     * @param plain its plain noise in a few words
     */
    protected NoisyOutcome(
            CurveFit fit, Job job, CurveOptions options, NoiseOption option, List<NoiseKind> own, String plain) {
        super(fit, job, options);
        this.fit = fit;
        this.option = option;
        account = new NoiseAccount(fit.noise(), plain, job.level());
        Noise asked = option.noise();
        sharedColumns = !job.grouped() ? List.of() : asked.kinds().isEmpty() && !asked.isForced() ? own : asked.kinds();
    }

    protected abstract RowChecks rowChecks();

    protected final NoiseAccount noise() {
        return account;
    }

    protected final SavedNoise savedNoise() {
        return SavedNoise.of(fit.noise());
    }

    @Override
    protected final void addToFitted(Sheet.Builder sheet) {
        RowChecks rows = rowChecks();
        sheet.add("outlier", rows::isOutlier).add("elpd", rows::elpd).add("pareto_k", rows::paretoK);
    }

    /** Adds a predictive band, the data, and their outliers again in another colour. */
    protected final void addData(Figure figure, String name, double[] y, double[] bandX, List<Estimate> band) {
        figure.band(
                        Wording.percent(level()) + " of new data",
                        Figure.GREY,
                        bandX,
                        Figure.column(band, Estimate::lower),
                        Figure.column(band, Estimate::upper))
                .points(name, Figure.GREY, x().values(), y);
        markOutliers(figure, row -> y[row]);
    }

    private Figure markOutliers(Figure figure, IntToDoubleFunction y) {
        int[] rows = IntStream.range(0, table().size())
                .filter(rowChecks()::isOutlier)
                .toArray();
        return rows.length == 0
                ? figure
                : figure.points(
                        "outliers",
                        1,
                        Figure.column(rows.length, i -> x().values()[rows[i]]),
                        Figure.column(rows.length, i -> y.applyAsDouble(rows[i])));
    }

    @Override
    protected List<Figure> checks() {
        RowChecks rows = rowChecks();
        Figure figure =
                markOutliers(residuals("residual over the noise there", x().values(), rows::residual), rows::residual);
        return List.of(
                fit.noise().chosen().stream().anyMatch(Correlation.class::isInstance)
                        ? figure.caption("Runs on one side are expected here, since the noise is correlated.")
                        : figure);
    }

    @Override
    public Map<String, Sample> scalars() {
        Map<String, Sample> scalars = super.scalars();
        // All groups have the same columns in the same order, whatever noise each one has.
        for (NoiseKind kind : sharedColumns) {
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
        summary.put("noise", account.summary());
        summary.put(
                "outliers",
                IntStream.range(0, table().size())
                        .filter(rowChecks()::isOutlier)
                        .count());
        return summary;
    }

    @Override
    public Optional<String> remark() {
        return Optional.of(
                account.sentence() + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        savedNoise().addTo(saved);
        return saved;
    }
}
