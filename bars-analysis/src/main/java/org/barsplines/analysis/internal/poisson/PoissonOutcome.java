package org.barsplines.analysis.internal.poisson;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.CurveOutcome;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars poisson}. */
public final class PoissonOutcome extends CurveOutcome {
    private final BinnedCounts counts;
    private final int trials;
    private final RateOptions rate;
    private final List<Estimate> rates;

    PoissonOutcome(PoissonFit fit, Job job, CurveOptions options, BinnedCounts counts, int trials, RateOptions rate) {
        super(fit, job, options);
        this.counts = counts;
        this.trials = trials;
        this.rate = rate;
        rates = fit.curve().estimates(x().values(), job.level());
    }

    private @Nullable String nameOf(String role) {
        return table().has(role) ? table().column(role).name() : null;
    }

    private Estimate expected(int row) {
        return rates.get(row).times(counts.exposure(row));
    }

    @Override
    public String title() {
        return "Poisson BARS: " + nameOf("counts") + " against " + x().name();
    }

    @Override
    protected String curveLabel() {
        return nameOf("counts")
                + (table().has("exposure")
                        ? " per unit of " + nameOf("exposure")
                        : (trials > 1 ? " per trial per " : " per ") + unitOfX());
    }

    @Override
    protected void addData(Figure figure) {
        figure.points(
                "data",
                Figure.GREY,
                x().values(),
                Figure.column(counts.size(), row -> counts.count(row) / counts.exposure(row)));
    }

    @Override
    protected List<Figure> checks() {
        return List.of(residuals(
                "deviance residual",
                x().values(),
                row -> devianceResidual(counts.count(row), expected(row).mean())));
    }

    public static double devianceResidual(double count, double mean) {
        double half = (count == 0 ? 0 : count * Math.log(count / mean)) - count + mean;
        return Math.copySign(Math.sqrt(2 * Math.max(0, half)), count - mean);
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put("fitted.csv", fitted(this::expected, "x", "counts", "exposure", "widths"));
        return sheets;
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.putAll(Json.object(
                "y", nameOf("counts"),
                "trials", table().has("exposure") ? null : trials,
                "exposure", nameOf("exposure"),
                "widths", nameOf("widths")));
        settings.putAll(rate.settings());
        return settings;
    }

    @Override
    public Map<String, Object> saved() {
        // Runs of equally wide bins, each from its first centre.
        TreeMap<Double, Double> runs = new TreeMap<>();
        if (!table().has("exposure") && !table().has("widths")) {
            IntStream.range(0, counts.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(counts::centre))
                    .forEachOrdered(row -> {
                        if (runs.isEmpty() || runs.lastEntry().getValue() != counts.width(row)) {
                            runs.put(counts.centre(row), counts.width(row));
                        }
                    });
        }
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "trials", trials,
                "exposure", nameOf("exposure"),
                "widths", nameOf("widths"),
                "binsFrom", runs.keySet(),
                "binWidths", runs.values()));
        return saved;
    }
}
