package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.spline.Design;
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
    /** Unless the grid is given, a season gets so many points, and the curve at most so many in all. */
    private static final int POINTS_PER_CYCLE = 24;

    private static final int MOST_POINTS = 10_000;

    private final CurveFit fit;
    private final Job job;
    private final CurveOptions options;
    private final SavedCurve saved;
    private final TermAccount terms;
    private final Optional<SubjectAccount> subjects;
    private final CurveGrid grid;
    private final FeatureAccount features;
    private final Map<Table, List<Estimate>> fitted = new ConcurrentHashMap<>();

    protected CurveOutcome(CurveFit fit, Job job, CurveOptions options) {
        this.fit = fit;
        this.job = job;
        this.options = options;
        Optional<Domain> window = options.window(x().unit());
        if (!fit.design().isPeriodic()
                && window.filter(own -> !fit.range().contains(own.lower())
                                || !fit.range().contains(own.upper()))
                        .isPresent()) {
            throw new InvalidInputException("--window must lie within the domain, "
                    + x().unit().format(fit.range().lower()) + " to "
                    + x().unit().format(fit.range().upper()));
        }
        saved = new SavedCurve(fit, table());
        terms = new TermAccount(fit, table(), saved.covariates(), level());
        subjects = saved.subjects().map(own -> new SubjectAccount(own, saved, table(), level()));
        grid = CurveGrid.of(
                fit, options.gridOfAtLeast((int) Math.min(MOST_POINTS, POINTS_PER_CYCLE * terms.cycles())), level());
        features =
                new FeatureAccount(fit, grid, window.orElseGet(fit::window), options.crossing(), x().unit(), level());
    }

    /** The label of the curve's axis, with its unit. */
    protected abstract String curveLabel();

    /** The data on the curve's scale. */
    protected abstract void addData(Figure figure);

    /** Plots that set the data against the fit. */
    protected abstract List<Figure> checks();

    /** The rows, of a model that has them. */
    protected Scatter scatter() {
        return new Scatter(
                new double[0], new double[0], new double[0], fit.curve().link());
    }

    /** The estimates of the model's own parameters. */
    protected List<Wording.Line> ownEstimates() {
        return List.of();
    }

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

    /** Whether the fit has a term that repeats. */
    final boolean hasPeriod() {
        return terms.hasPeriod();
    }

    protected final boolean isLone() {
        return saved.isLone();
    }

    /** The mean of each of some rows, for a size of 1. */
    protected final List<Estimate> means(Table rows) {
        return fitted.computeIfAbsent(rows, own -> saved.estimates(own, level()));
    }

    protected final Scatter scatter(double[] y, double[] sizes) {
        return new Scatter(
                y,
                sizes,
                Figure.column(means(table()), Estimate::mean),
                fit.curve().link());
    }

    /** Each row's y on the curve's scale, with the other terms taken out. */
    protected final double[] onCurve() {
        Scatter rows = scatter();
        if (isLone()) {
            return Figure.column(rows.y().length, row -> rows.y()[row] / rows.sizes()[row]);
        }
        List<Estimate> curve = fit.curve().estimates(x().values(), level());
        return rows.onCurve(row -> curve.get(row).mean());
    }

    /** Where a plot of the curve has each row. */
    protected final double[] placesOfRows() {
        return within(fit.design(), x().values());
    }

    /** Values in a design's domain, which on a circle are their phases. */
    static double[] within(Design design, double[] values) {
        Domain domain = design.domain();
        return Arrays.stream(values)
                .map(value -> domain.contains(value) || !design.isPeriodic()
                        ? value
                        : value - domain.width() * Math.floor(domain.toUnit(value)))
                .toArray();
    }

    /** Starts fitted.csv for some rows of these sizes, with the inputs that play these parts and those of the terms. */
    protected final Sheet.Builder fitted(Table rows, IntToDoubleFunction size, List<String> roles) {
        Sheet.Builder sheet =
                Sheet.builder(rows.size()).add("row", rows::rowNumber).addInput(LogX.given(rows));
        Stream.concat(roles.stream().filter(rows::has), SavedCurve.roles(rows).stream())
                .map(rows::column)
                .forEach(sheet::addInput);
        List<Estimate> means = means(rows);
        return sheet.addEstimates(row -> means.get(row).times(size.applyAsDouble(row)));
    }

    /** Adds its own columns to curve.csv, whose grid this is. */
    protected void addToCurve(Sheet.Builder sheet, double[] at) {}

    protected final double level() {
        return job.level();
    }

    protected final Figure residuals(String label, double[] at, IntToDoubleFunction residual) {
        DoubleSummaryStatistics range = Arrays.stream(at).summaryStatistics();
        return new Figure("Residuals", x().name(), x().unit(), label)
                .points("", Figure.GREY, at, Figure.column(at.length, residual))
                .dashed("", 0, new double[] {range.getMin(), range.getMax()}, new double[2])
                .caption("A trend or a changing spread means that the model misses something.");
    }

    @Override
    public final Fit fit() {
        return fit;
    }

    @Override
    public Map<String, Sample> scalars() {
        Map<String, Sample> scalars = fit.scalars();
        features.scalars()
                .forEach((name, sample) -> scalars.put(
                        name,
                        name.endsWith("_location") && x().unit() == Unit.LOGARITHM ? sample.map(Math::exp) : sample));
        // Groups may differ in their levels, and must not in their columns.
        scalars.keySet().removeIf(name -> job.grouped() && saved.covariates().isLevel(name));
        return scalars;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = features.headline();
        headline.put("knot_count", estimate(fit.knotCount()).mean());
        headline.putAll(features.peak.headline());
        response().ifPresent(account -> headline.putAll(account.headline()));
        return headline;
    }

    @Override
    public final Optional<CurveView> curve() {
        return Optional.of(new CurveView(
                fit.curve(),
                subjects.map(own -> own.comparable(fit.curve())).orElseGet(fit::comparable),
                fit.range(),
                features.highest(),
                x(),
                curveLabel(),
                grid.estimates().size(),
                features.crossingLocation()));
    }

    @Override
    public final Optional<List<Estimate>> curveEstimates() {
        return Optional.of(grid.estimates());
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = new LinkedHashMap<>(Map.of("curve.csv", grid.sheet(x().unit(), this::addToCurve)));
        terms.sheet(options.gridOfAtLeast(0)).ifPresent(sheet -> sheets.put(TermAccount.SHEET, sheet));
        subjects.ifPresent(own -> sheets.put(SubjectCurves.SHEET, own.sheet()));
        return sheets;
    }

    @Override
    public Map<String, Object> settings() {
        Domain domain = fit.design().domain();
        Unit unit = x().unit().finer();
        Map<String, Object> settings =
                Json.object("x", x().name(), "domain", List.of(unit.cell(domain.lower()), unit.cell(domain.upper())));
        settings.putAll(options.settings());
        settings.put("grid", grid.estimates().size());
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> knotCount = json(fit.knotCount(), Unit.NUMBER);
        knotCount.put("probabilities", fit.knotCount().frequencies());
        Map<String, Object> summary = Json.object("knotCount", knotCount);
        summary.putAll(features.summary());
        summary.putAll(terms.summary());
        subjects.ifPresent(own -> summary.put("subjects", own.summary()));
        fit.importanceEss().ifPresent(size -> summary.put("importanceEss", size));
        response().ifPresent(account -> summary.put("response", account.summary()));
        return summary;
    }

    protected final Estimate estimate(Sample sample) {
        return Scalar.of(sample, job.level()).estimate();
    }

    protected final Map<String, Object> json(Sample sample, Unit unit) {
        return Scalar.of(sample, job.level()).json(unit);
    }

    @Override
    public final List<Wording.Line> estimates() {
        List<Wording.Line> lines = new ArrayList<>(List.of(
                Wording.line("peak location (" + x().name() + ")", features.peak.location(), x().unit()),
                Wording.line(
                        "peak height (" + curveLabel() + ")",
                        estimate(features.highest().height()),
                        Unit.NUMBER),
                Wording.line("number of knots", estimate(fit.knotCount()), Unit.NUMBER)));
        // First, since it was asked for, and a table of groups has only the first lines.
        features.crossingLine(x().name()).ifPresent(line -> lines.add(0, line));
        response().ifPresent(account -> lines.addAll(account.lines()));
        lines.addAll(ownEstimates());
        lines.addAll(terms.lines());
        subjects.ifPresent(own -> lines.addAll(own.lines()));
        return lines;
    }

    @Override
    public Optional<String> remark() {
        return Stream.of(
                        terms.remarks(),
                        subjects.map(SubjectAccount::remark).stream(),
                        response().map(ResponseAccount::sentence).stream(),
                        features.remarks())
                .flatMap(sentences -> sentences)
                .reduce((first, second) -> first + "\n" + second);
    }

    @Override
    public Optional<Listing> comparison() {
        return features.peak.rivals();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(fit.warnings());
        features.peak.warning().ifPresent(warnings::add);
        terms.warnings().forEach(warnings::add);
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
        features.addTo(main, fit.curve());
        response().ifPresent(account -> account.addTo(main, fit.range()));
        List<Figure> figures = new ArrayList<>(List.of(main));
        subjects.ifPresent(own -> figures.add(own.figure(curveLabel(), grid)));
        figures.addAll(fit.terms().isEmpty() ? List.of() : terms.figures(scatter()));
        figures.addAll(checks());
        String step = x().unit() == Unit.LOGARITHM ? "unit of ln " + x().name() : unitOfX();
        figures.add(grid.slope(x(), "change per " + step, job.level()));
        figures.add(grid.knotDensity(x(), step));
        figures.add(Figures.counts("Number of knots", "knots", fit.knotCount()));
        figures.add(Figures.histogram(
                "Peak location", x().name(), x().unit(), features.highest().location()));
        figures.add(Figures.histogram(
                "Peak height", curveLabel(), Unit.NUMBER, features.highest().height()));
        fit.scalars().forEach((name, sample) -> {
            if (List.of("knot_count", "peak_height", "sigma", "log_score").contains(name)
                    || fit.noise().chosen().stream()
                            .anyMatch(kind -> kind.strengthName().equals(name))) {
                figures.add(Figures.trace(
                        name.replace('_', ' '), sample, fit.record().thin()));
            }
        });
        page.figures(figures).table(features.listing());
    }

    @Override
    public Map<String, Object> saved() {
        return saved.json(fit);
    }
}
