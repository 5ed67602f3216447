package org.barsplines.analysis.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.KeptRows;
import org.barsplines.analysis.internal.curve.NoisyOutcome;
import org.barsplines.analysis.internal.curve.Scatter;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.FamilyFit;
import org.barsplines.core.glm.PredictiveLaw;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;

/** The results of a family's command. */
final class FamilyOutcome extends NoisyOutcome {
    private final ResponseFamily family;
    private final FamilyFit fit;
    private final KeptRows rows;
    private final Column y;
    private final double commonSize;
    private final double[] sizes;

    FamilyOutcome(
            ResponseFamily family,
            FamilyFit fit,
            KeptRows job,
            CurveOptions options,
            NoiseOption noise,
            double commonSize) {
        super(fit, job, options, noise, family.name() + " and independent");
        this.family = family;
        this.fit = fit;
        this.commonSize = commonSize;
        rows = job;
        y = table().column("y");
        sizes = FamilyPredictor.sizes(table(), commonSize);
    }

    private boolean isProbability() {
        return family.isDiscrete() && family.link() == Link.LOGIT;
    }

    private boolean isBinary() {
        return isProbability() && Arrays.stream(sizes).allMatch(size -> size == 1);
    }

    @Override
    public String title() {
        return "BARS (" + family.name() + "): " + y.name() + " against " + x().name();
    }

    @Override
    protected String curveLabel() {
        return isProbability()
                ? "probability of " + y.name()
                : y.name()
                        + family.sizeName().map(name -> " relative to " + name).orElse("");
    }

    @Override
    protected Scatter scatter() {
        return scatter(y.values(), sizes);
    }

    @Override
    public Optional<Observations> observations() {
        Scatter scatter = scatter();
        double[] at = placesOfRows();
        double[] shown = onCurve();
        List<int[]> bins = scatter.bins(at);
        return Optional.of(Observations.points(
                Figure.column(bins, bin -> scatter.mean(bin, row -> at[row])),
                Figure.column(bins, bin -> scatter.mean(bin, row -> shown[row]))));
    }

    @Override
    protected void addData(Figure figure) {
        double[] at = placesOfRows();
        if (!isBinary()) {
            double[] grid = fit.range().grid(BAND_POINTS);
            double[] near = sizesNear(grid, at);
            List<Estimate> band = new PredictiveLaw(family, fit.dispersion().values())
                    .intervals(
                            near, new CurvePosterior(Link.IDENTITY, fit.curve().splines()).values(grid), level());
            addData(
                    figure,
                    grid,
                    IntStream.range(0, grid.length)
                            .mapToObj(i -> band.get(i).times(1 / near[i]))
                            .toList());
            if (table().has(FamilyFitter.SIZES)) {
                figure.caption("It is for as many " + family.sizeName().orElseThrow() + " as the rows nearby have.");
            }
            return;
        }
        Scatter scatter = scatter();
        double[] shown = onCurve();
        List<int[]> bins = scatter.bins(at);
        figure.strokes(
                        "rows",
                        Figure.GREY,
                        Figure.column(Math.min(at.length, 2000), i -> at[spread(i)]),
                        Figure.column(Math.min(at.length, 2000), i -> y.values()[spread(i)] * 0.985),
                        Figure.column(Math.min(at.length, 2000), i -> y.values()[spread(i)] * 0.985 + 0.015))
                .points(
                        isLone() ? "observed share" : "share less the other terms",
                        Figure.GREY,
                        Figure.column(bins, bin -> scatter.mean(bin, row -> at[row])),
                        Figure.column(bins, bin -> Math.max(0, Math.min(1, scatter.mean(bin, row -> shown[row])))))
                .caption("Each point is the share of successes in a run of neighbouring rows."
                        + " The marks at the top are successes, and those at the bottom failures.");
    }

    /** The median size of the rows about each point of a grid, since sizes may change manyfold along x. */
    private double[] sizesNear(double[] grid, double[] at) {
        int[] order = IntStream.range(0, at.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> at[row]))
                .mapToInt(row -> row)
                .toArray();
        double[] places = Figure.column(order.length, i -> at[order[i]]);
        int reach = 1 + order.length / 40;
        return Figure.column(grid.length, i -> {
            int found = Arrays.binarySearch(places, grid[i]);
            int next = found < 0 ? -found - 1 : found;
            double[] near = IntStream.range(Math.max(0, next - reach), Math.min(order.length, next + reach))
                    .mapToDouble(place -> sizes[order[place]])
                    .sorted()
                    .toArray();
            return near[near.length / 2];
        });
    }

    /** Rare events and small values are lost at the foot of the main plot, and a line here is the simplest model. */
    private Figure onLinkScale() {
        Link link = family.link();
        Scatter scatter = scatter();
        double[] at = placesOfRows();
        double[] shown = onCurve();
        ToDoubleFunction<int[]> height = bin -> link.inverse(scatter.mean(bin, row -> shown[row]));
        List<int[]> all = scatter.bins(at);
        List<int[]> bins = all.stream()
                .filter(bin -> Double.isFinite(height.applyAsDouble(bin)))
                .toList();
        double[] grid = fit.range().grid(BAND_POINTS);
        String scale = link == Link.LOGIT ? "log odds" : "logarithm";
        Figure figure = new Figure("The curve's " + scale, x().name(), x().unit(), scale)
                .points(
                        "",
                        Figure.GREY,
                        Figure.column(bins, bin -> scatter.mean(bin, row -> at[row])),
                        Figure.column(bins, height))
                .estimates(
                        "",
                        "",
                        0,
                        grid,
                        new CurvePosterior(Link.IDENTITY, fit.curve().splines()).estimates(grid, level()));
        return bins.size() < all.size() ? figure.caption("Points at 0 or 1 cannot be shown.") : figure;
    }

    /** The row for one of at most 2000 marks. */
    private int spread(int mark) {
        return (int) ((long) mark * sizes.length / Math.min(sizes.length, 2000));
    }

    @Override
    protected List<Figure> checks() {
        List<Figure> figures = new ArrayList<>(isBinary() ? residualsOfRuns() : super.checks());
        // Several terms have their own panels on that scale.
        if (family.link() != Link.IDENTITY && fit.terms().size() < 2) {
            figures.add(0, onLinkScale());
        }
        return figures;
    }

    private List<Figure> residualsOfRuns() {
        Scatter scatter = scatter();
        double[] at = x().values();
        List<int[]> bins = scatter.bins(at);
        return List.of(residuals(
                "standardised residual of a run of rows",
                Figure.column(bins, bin -> scatter.mean(bin, row -> at[row])),
                i -> scatter.pearsonResidual(bins.get(i))));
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
        if (isBinary()) {
            return Optional.of(
                    failed.name().equals(Check.CORRELATION)
                            ? "the intervals may be too narrow; sum runs of rows into successes out of trials"
                            : "the terms may not simply add up; try --by for one of them");
        }
        if (failed.name().equals(Check.CORRELATION)) {
            return Optional.of(
                    forCorrelation().orElse("the fitted correlation misses that, so the intervals may be too narrow"));
        }
        if (failed.name().equals(Check.DISPERSION) && failed.figure() < 1) {
            return Optional.of("the intervals are wider than they need be");
        }
        return Optional.of(Optional.of(Noise.OVERDISPERSED)
                .filter(kind -> fit.dispersionName().isEmpty() && family.isDiscrete())
                .flatMap(noise()::adding)
                .orElse("y does not follow the " + family.name()
                        + " law, so predictive intervals may not hold their level"));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        double[] all = FamilyPredictor.sizes(rows.all(), commonSize);
        sheets.put(
                "fitted.csv",
                withChecks(fitted(rows.all(), row -> all[row], List.of("y", FamilyFitter.SIZES)), rows::place));
        return sheets;
    }

    private Map<String, Object> columns() {
        return table().has(FamilyFitter.SIZES)
                ? Json.object(
                        family.sizeName().orElseThrow(),
                        table().column(FamilyFitter.SIZES).name())
                : Map.of();
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.put("y", y.name());
        family.sizeName().ifPresent(name -> settings.put(name, commonSize));
        settings.putAll(columns());
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        fit.dispersionName().ifPresent(name -> summary.putIfAbsent(name, json(fit.dispersion(), Unit.NUMBER)));
        return summary;
    }

    @Override
    protected List<Wording.Line> ownEstimates() {
        List<Wording.Line> lines = new ArrayList<>();
        fit.dispersionName()
                .ifPresent(name ->
                        lines.add(Wording.line("noise (" + name + ")", estimate(fit.dispersion()), Unit.NUMBER)));
        lines.addAll(super.ownEstimates());
        return lines;
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.putAll(Json.object(
                "columns",
                columns(),
                "size",
                commonSize,
                "dispersion",
                fit.dispersion().values()));
        return saved;
    }
}
