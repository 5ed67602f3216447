package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFeatures;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.curve.Peaks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Figures;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** What all curve models write. A subclass adds what depends on the kind of data. */
public abstract class CurveOutcome implements Outcome {
    private final CurveFit fit;
    private final Job job;
    private final CurveOptions options;
    private final CurveGrid grid;
    private final Domain window;
    private final CurveFeatures features;
    private final PeakAccount peak;

    protected CurveOutcome(CurveFit fit, Job job, CurveOptions options) {
        this.fit = fit;
        this.job = job;
        this.options = options;
        Domain span = fit.design().span();
        window = options.window(x().unit()).orElse(span);
        if (!fit.range().contains(window.lower()) || !fit.range().contains(window.upper())) {
            throw new InvalidInputException("--window must lie within the domain, "
                    + x().unit().format(fit.range().lower()) + " to "
                    + x().unit().format(fit.range().upper()));
        }
        CurveFeatures found = fit.curve().features(window);
        features = x().unit() != Unit.LOGARITHM
                ? found
                : new CurveFeatures(
                        found.peak(),
                        found.trough(),
                        found.drop(),
                        found.halfRiseLocation(),
                        LogX.area(fit.curve(), window));
        peak = new PeakAccount(
                Peaks.of(fit.curve(), window, features.peak()), features.peak(), x().unit(), job.level());
        grid = CurveGrid.of(fit, options.grid(), job.level());
    }

    /** The label of the curve's axis, with its unit. */
    protected abstract String curveLabel();

    /** The data on the curve's scale. */
    protected abstract void addData(Figure figure);

    /** Plots that set the data against the fit. */
    protected abstract List<Figure> checks();

    /** How the curve leaves a baseline, if that was asked. */
    protected Optional<ResponseAccount> response() {
        return Optional.empty();
    }

    protected final Table table() {
        return job.table();
    }

    protected final Column x() {
        return table().column("x");
    }

    /** "day" if x holds dates. */
    protected final String unitOfX() {
        return x().unit().isTime() ? "day" : "unit of " + x().name();
    }

    /** Starts fitted.csv for some rows, with the inputs that play these parts. */
    protected static Sheet.Builder fitted(Table rows, IntFunction<Estimate> estimates, List<String> roles) {
        Sheet.Builder sheet =
                Sheet.builder(rows.size()).add("row", rows::rowNumber).addInput(LogX.given(rows));
        roles.stream().filter(rows::has).map(rows::column).forEach(sheet::addInput);
        return sheet.addEstimates(estimates);
    }

    /** Adds its own columns to curve.csv, whose grid this is. */
    protected void addToCurve(Sheet.Builder sheet, double[] at) {}

    protected final double level() {
        return job.level();
    }

    protected final Figure residuals(String label, double[] at, IntToDoubleFunction residual) {
        Domain range = fit.design().observed();
        return new Figure("Residuals", x().name(), x().unit(), label)
                .points("", Figure.GREY, at, Figure.column(at.length, residual))
                .dashed("", 0, range.grid(2), new double[2])
                .caption("A trend or a changing spread means that the model misses something.");
    }

    @Override
    public final Fit fit() {
        return fit;
    }

    @Override
    public Map<String, Sample> scalars() {
        Map<String, Sample> scalars = measures();
        scalars.replaceAll((name, sample) ->
                name.endsWith("_location") && x().unit() == Unit.LOGARITHM ? sample.map(Math::exp) : sample);
        return scalars;
    }

    /** With places in the fit's own coordinate. */
    private Map<String, Sample> measures() {
        Map<String, Sample> scalars = fit.scalars();
        scalars.put("peak_location", features.peak().location());
        scalars.put("peak_height", features.peak().height());
        scalars.put("trough_location", features.trough().location());
        scalars.put("trough_height", features.trough().height());
        scalars.put("drop", features.drop());
        scalars.put("half_rise_location", features.halfRiseLocation());
        scalars.put("area", features.area());
        return scalars;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = new LinkedHashMap<>();
        Map<String, Sample> scalars = measures();
        for (String name : List.of("peak_location", "peak_height", "half_rise_location", "area")) {
            Json.estimate(
                            name.equals("peak_location")
                                    ? peak.location()
                                    : estimate(Objects.requireNonNull(scalars.get(name))),
                            name.endsWith("location") ? x().unit().finer() : Unit.NUMBER)
                    .forEach((part, value) -> headline.put(part.equals("mean") ? name : name + "_" + part, value));
        }
        headline.put("knot_count", estimate(fit.knotCount()).mean());
        headline.putAll(peak.headline());
        response().ifPresent(account -> headline.putAll(account.headline()));
        return headline;
    }

    @Override
    public final Optional<CurveView> curve() {
        return Optional.of(new CurveView(
                fit.curve(), fit.comparable(), fit.range(), features.peak(), x(), curveLabel(), options.grid()));
    }

    @Override
    public final Optional<List<Estimate>> curveEstimates() {
        return Optional.of(grid.estimates());
    }

    @Override
    public Map<String, Sheet> sheets() {
        return new LinkedHashMap<>(Map.of("curve.csv", grid.sheet(x().unit(), this::addToCurve)));
    }

    @Override
    public Map<String, Object> settings() {
        Domain domain = fit.design().domain();
        Unit unit = x().unit().finer();
        Map<String, Object> settings =
                Json.object("x", x().name(), "domain", List.of(unit.cell(domain.lower()), unit.cell(domain.upper())));
        settings.putAll(options.settings());
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> knotCount = json(fit.knotCount(), Unit.NUMBER);
        knotCount.put("probabilities", fit.knotCount().frequencies());
        Map<String, Object> summary = Json.object(
                "knotCount",
                knotCount,
                "peak",
                peak.summary(),
                "trough",
                extremum(features.trough()),
                "drop",
                json(features.drop(), Unit.NUMBER),
                "halfRiseLocation",
                json(features.halfRiseLocation(), x().unit().finer()),
                "area",
                json(features.area(), Unit.NUMBER),
                "importanceEss",
                fit.importanceEss().isPresent() ? fit.importanceEss().getAsDouble() : null);
        response().ifPresent(account -> summary.put("response", account.summary()));
        return summary;
    }

    private Map<String, Object> extremum(Extremum point) {
        return Json.object(
                "location", json(point.location(), x().unit().finer()),
                "height", json(point.height(), Unit.NUMBER));
    }

    protected final Estimate estimate(Sample sample) {
        return Scalar.of(sample, job.level()).estimate();
    }

    protected final Map<String, Object> json(Sample sample, Unit unit) {
        return Scalar.of(sample, job.level()).json(unit);
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = new ArrayList<>(List.of(
                Wording.line("peak location (" + x().name() + ")", peak.location(), x().unit()),
                Wording.line(
                        "peak height (" + curveLabel() + ")",
                        estimate(features.peak().height()),
                        Unit.NUMBER),
                Wording.line("number of knots", estimate(fit.knotCount()), Unit.NUMBER)));
        response().ifPresent(account -> lines.addAll(account.lines()));
        return lines;
    }

    @Override
    public Optional<String> remark() {
        return Stream.concat(response().map(ResponseAccount::sentence).stream(), peak.remark().stream())
                .reduce((first, second) -> first + "\n" + second);
    }

    @Override
    public Optional<Listing> comparison() {
        return peak.rivals();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(fit.warnings());
        peak.warning().ifPresent(warnings::add);
        if (!fit.range().equals(fit.design().domain())) {
            warnings.add("the curve runs away beyond the outermost data, so it is shown only up to them");
        }
        return warnings;
    }

    @Override
    public final void describe(Page page) {
        Figure main = new Figure("Data and fit", x().name(), x().unit(), curveLabel())
                .wide()
                .caption("The interval holds the curve at any one point, and the band holds all of it at once.");
        addData(main);
        grid.addTo(main, job.level());
        response().ifPresent(account -> account.addTo(main, fit.range()));
        List<Figure> figures = new ArrayList<>(List.of(main));
        figures.addAll(checks());
        String step = x().unit() == Unit.LOGARITHM ? "unit of ln " + x().name() : unitOfX();
        figures.add(grid.slope(x(), "change per " + step, job.level()));
        figures.add(grid.knotDensity(x(), step));
        figures.add(Figures.counts("Number of knots", "knots", fit.knotCount()));
        figures.add(Figures.histogram(
                "Peak location", x().name(), x().unit(), features.peak().location()));
        figures.add(Figures.histogram(
                "Peak height", curveLabel(), Unit.NUMBER, features.peak().height()));
        fit.scalars().forEach((name, sample) -> {
            if (List.of("knot_count", "peak_height", "sigma", "log_score").contains(name)
                    || fit.noise().chosen().stream()
                            .anyMatch(kind -> kind.strengthName().equals(name))) {
                figures.add(Figures.trace(
                        name.replace('_', ' '), sample, fit.record().thin()));
            }
        });
        page.figures(figures)
                .table(new Listing(
                        "Features from " + Wording.round(window.lower(), 0, x().unit()) + " to "
                                + Wording.round(window.upper(), 0, x().unit()),
                        List.of("", "estimate", Wording.percent(job.level()) + " interval"),
                        Stream.of(
                                        Wording.line(
                                                "halfway up to the peak at",
                                                estimate(features.halfRiseLocation()),
                                                x().unit()),
                                        Wording.line(
                                                "trough after the peak at",
                                                estimate(features.trough().location()),
                                                x().unit()),
                                        Wording.line(
                                                "trough's height",
                                                estimate(features.trough().height()),
                                                Unit.NUMBER),
                                        Wording.line(
                                                "drop from peak to trough", estimate(features.drop()), Unit.NUMBER),
                                        Wording.line("area", estimate(features.area()), Unit.NUMBER))
                                .map(Wording.Line::cells)
                                .toList()));
    }

    @Override
    public Map<String, Object> saved() {
        return SavedCurve.write(fit, x());
    }
}
