package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.RowFit;
import org.barsplines.tbass.TbassFit;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars tbass}. */
final class TbassOutcome implements Outcome {

    private final TbassFit fit;
    private final Job job;
    private final Map<String, Object> options;
    private final Column y;
    private final List<Input> inputs;
    private final List<RowFit> rows;
    private final SobolAccount sobol;
    private final @Nullable Double quantile;
    /** The furthest from the surface first. */
    private final int[] outliers;

    TbassOutcome(TbassFit fit, Job job, Map<String, Object> options, @Nullable Double quantile) {
        this.quantile = quantile;
        this.fit = fit;
        this.job = job;
        this.options = options;
        y = job.table().column("y");
        inputs = fit.surface().inputs();
        rows = fit.rows(job.level());
        sobol = new SobolAccount(inputs, fit.surface().sensitivity(), job.level());
        outliers = IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).outlier())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(residual(row))))
                .mapToInt(row -> row)
                .toArray();
    }

    private double residual(int row) {
        return y.values()[row] - rows.get(row).fitted().mean();
    }

    private double shareBelow() {
        return IntStream.range(0, rows.size()).filter(row -> residual(row) < 0).count() / (double) rows.size();
    }

    @Override
    public String title() {
        return "TBASS: " + (quantile == null ? "" : "quantile " + quantile + " of ") + y.name() + " against "
                + (inputs.size() == 1 ? inputs.get(0).name() : inputs.size() + " inputs");
    }

    @Override
    public Fit fit() {
        return fit;
    }

    @Override
    public Optional<String> remark() {
        return Optional.ofNullable(quantile)
                .map(any -> String.format(
                        Locale.ROOT, "%.1f%% of the rows lie below the fitted quantile.", 100 * shareBelow()));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Table table = job.table();
        Sheet.Builder builder = Sheet.builder(table.size()).add("row", table::rowNumber);
        SavedSurface.inputColumns(table).forEach(builder::addInput);
        Sheet fitted = builder.addInput(y)
                .addEstimates(row -> rows.get(row).fitted())
                .add("weight", row -> rows.get(row).weight())
                .build();
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        sheets.put("fitted.csv", fitted);
        sheets.put("outliers.csv", new Sheet(fitted.columns(), outliers.length, i -> fitted.row(outliers[i])));
        sobol.addTo(sheets);
        return sheets;
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return quantile == null ? Optional.of(fit.modelChecks()) : Optional.empty();
    }

    @Override
    public Optional<String> remedy(Check failed) {
        if (failed.name().equals(Check.SPREAD)) {
            return Optional.of("intervals are too narrow at the fitted values where the noise is wide, and too wide"
                    + " elsewhere, which a transformation of y may mend");
        }
        return Optional.of(
                fit.nu().quantile(0) == fit.nu().quantile(1)
                        ? "try --nu auto"
                        : "the noise is not Student's t, so predictive intervals may not hold their level");
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings =
                Json.object("y", y.name(), "x", inputs.stream().map(Input::name).toList());
        settings.putAll(options);
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> basisCount =
                Scalar.of(fit.basisCount(), job.level()).json(Unit.NUMBER);
        basisCount.put("probabilities", fit.basisCount().frequencies());
        return Json.object(
                "basisCount",
                basisCount,
                "sigma",
                Scalar.of(fit.sigma(), job.level()).json(Unit.NUMBER),
                "nu",
                Scalar.of(fit.nu(), job.level()).json(Unit.NUMBER),
                "shareBelow",
                quantile == null ? null : shareBelow(),
                "outlierRows",
                Arrays.stream(outliers)
                        .map(job.table()::rowNumber)
                        .sorted()
                        .boxed()
                        .toList());
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = Outcome.super.headline();
        headline.put("outliers", outliers.length);
        return headline;
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = new ArrayList<>();
        Map<String, String> names = Map.of(
                "basis_count", "number of bases", "sigma", "noise scale (sigma)", "nu", "degrees of freedom (nu)");
        scalars()
                .forEach((name, sample) -> lines.add(
                        Wording.line(names.getOrDefault(name, name), sample.estimate(job.level()), Unit.NUMBER)));
        if (quantile == null) {
            lines.add(new Wording.Line("likely outliers", String.valueOf(outliers.length), ""));
        }
        lines.addAll(sobol.lines());
        return lines;
    }

    @Override
    public void describe(Page page) {
        page.paragraph((quantile != null
                        ? "Sigma sets the width of the intervals, and is not the size of the noise."
                        : "Sigma is the scale of the Student-t noise, not a standard deviation: that"
                                + " is sigma × √(nu / (nu − 2)) if nu is above 2, and infinite otherwise.")
                + " An input's share of variance is its total Sobol index, which"
                + " counts its interactions, so the shares may sum to more than 100%.");
        page.figures(new TbassFigures(fit, job, rows, sobol).all()).table(sobol.interactions());
        if (outliers.length == 0) {
            return;
        }
        page.table(new Listing(
                "Likely outliers, the furthest first (all are in outliers.csv)",
                List.of("row", y.name(), "residual", "weight"),
                Arrays.stream(outliers)
                        .limit(15)
                        .mapToObj(row -> List.of(
                                String.valueOf(job.table().rowNumber(row)),
                                Unit.NUMBER.format(y.values()[row]),
                                Wording.round(residual(row), Math.abs(residual(row)), Unit.NUMBER),
                                Wording.round(rows.get(row).weight(), 1, Unit.NUMBER)))
                        .toList()));
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = SavedSurface.write(fit.surface(), job.table());
        saved.putAll(Json.object("quantile", quantile));
        return saved;
    }
}
