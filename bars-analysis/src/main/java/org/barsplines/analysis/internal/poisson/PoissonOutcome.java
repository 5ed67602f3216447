package org.barsplines.analysis.internal.poisson;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.NoisyOutcome;
import org.barsplines.analysis.internal.curve.ResponseAccount;
import org.barsplines.analysis.internal.curve.Scatter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** The results of {@code bars poisson}. */
final class PoissonOutcome extends NoisyOutcome {
    /** A rate this many times the usual one would flatten the rest of a plot. */
    private static final double TOWERING = 10;

    private final PoissonFit fit;
    private final Exposures sizes;
    private final BinnedCounts counts;
    private final int trials;
    private final RateOptions rate;
    private final Optional<ResponseAccount> response;

    PoissonOutcome(PoissonFit fit, Job job, CurveOptions options, Exposures sizes, int trials, RateOptions rate) {
        super(fit, job, options, rate.noise(), "Poisson");
        this.fit = fit;
        this.sizes = sizes;
        counts = sizes.counts();
        this.trials = trials;
        this.rate = rate;
        response = rate.baseline(x().unit())
                .map(window -> new ResponseAccount(
                        fit, window, Optional.empty(), new ResponseAccount.Counts(() -> counts, dispersion()), job));
    }

    /** That of an average count. */
    private double dispersion() {
        return 1
                + fit.noise().strength(Noise.OVERDISPERSED).mean()
                        * Sample.of(table().values("counts")).mean();
    }

    @Override
    protected Optional<ResponseAccount> response() {
        return response;
    }

    private @Nullable String nameOf(String role) {
        return table().has(role) ? table().column(role).name() : null;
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
                        : (trials > 1 ? " per trial per " : " per ") + (sizes.perRow() ? "row" : unitOfX()));
    }

    @Override
    protected Scatter scatter() {
        return scatter(table().values("counts"), Figure.column(counts.size(), counts::exposure));
    }

    @Override
    protected void addData(Figure figure) {
        double[] places = placesOfRows();
        int[] order = IntStream.range(0, counts.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> places[i]))
                .mapToInt(row -> row)
                .toArray();
        int shown = Math.min(order.length, 4 * BAND_POINTS);
        IntUnaryOperator row = i -> order[(int) ((order.length - 1L) * i / (shown - 1))];
        double[] at = Figure.column(shown, i -> places[row.applyAsInt(i)]);
        double[] exposures = Figure.column(shown, i -> counts.exposure(row.applyAsInt(i)));
        List<Estimate> band = savedNoise()
                .counts(
                        PredictiveNoise.forPlots(fit.draws().all().size()),
                        fit.curve().values(at),
                        exposures,
                        level());
        addData(
                figure,
                at,
                IntStream.range(0, shown)
                        .mapToObj(i -> band.get(i).times(1 / exposures[i]))
                        .toList());
        Sample means = Sample.of(Figure.column(means(table()), Estimate::mean));
        if (means.quantile(1) > TOWERING * means.quantile(0.75)) {
            figure.squareRootScale();
        }
    }

    @Override
    protected RowChecks rowChecks() {
        return fit.rowChecks();
    }

    @Override
    protected ModelChecks ownChecks() {
        return fit.modelChecks();
    }

    @Override
    protected Optional<String> ownRemedy(Check failed) {
        String asMeasurements = "try bars normal on the square roots of the counts";
        if (failed.name().equals(Check.CORRELATION)) {
            return Optional.of(forCorrelation()
                    .orElse("the fitted correlation misses that, so the intervals may be too narrow;"
                            + " wider bins may help"));
        }
        if (failed.name().equals(Check.DISPERSION) && failed.figure() < 1) {
            return Optional.of("the intervals are wider than they need be; " + asMeasurements);
        }
        return Optional.of(noise().adding(Noise.OVERDISPERSED)
                .orElse("the counts are not negative binomial either; " + asMeasurements));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put(
                "fitted.csv",
                withChecks(fitted(table(), counts::exposure, List.of("counts", "exposure", "widths")), row -> row));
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
                        double width = sizes.perRow()
                                ? 1
                                : x().unit() == Unit.LOGARITHM ? counts.exposure(row) / trials : counts.width(row);
                        if (runs.isEmpty() || runs.lastEntry().getValue() != width) {
                            runs.put(counts.centre(row), width);
                        }
                    });
        }
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "trials",
                trials,
                "exposure",
                nameOf("exposure"),
                "widths",
                nameOf("widths"),
                "binsFrom",
                runs.keySet(),
                "binWidths",
                runs.values(),
                "calendar",
                sizes.calendar().map(CalendarBins::json).orElse(null)));
        return saved;
    }
}
