package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.SavedDraws;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.TermFit;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.term.Terms;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/** The posterior of a curve model's mean, as its results and a saved model use it: the curve and the other terms. */
public final class SavedCurve {
    /** Beyond so many values, fewer draws are evaluated in each row, down to the fewest. */
    private static final int MOST_VALUES = 40_000_000;

    private static final int FEWEST_DRAWS = 400;

    private final Input x;
    private final CurvePosterior curve;
    private final Covariates covariates;
    private final Map<String, double[]> effects = new LinkedHashMap<>();
    private final List<Smooth> smooths;
    private final Optional<Subjects> subjects;

    /** The trend and any season, centred; none if the fit has one curve, or has not been saved yet. */
    private final List<CurvePosterior> parts = new ArrayList<>();

    /**
     * The column of x.
     *
     * @param observed the range outside which a prediction is an extrapolation; empty if the curve is periodic
     * @param control where a dose of zero lies under --log-x; 0 if there was none
     */
    private record Input(String name, Unit unit, Optional<Domain> observed, double control) {}

    /** That of a fit to a table. */
    SavedCurve(CurveFit fit, Table table) {
        Column column = table.column("x");
        x = new Input(
                column.name(),
                column.unit(),
                Optional.of(fit.design().observed()).filter(any -> !fit.design().isPeriodic()),
                LogX.control(table));
        curve = fit.curve();
        covariates = Covariates.of(table);
        covariates
                .describe()
                .keySet()
                .forEach(name -> effects.put(name, fit.coefficient(name).values()));
        List<Column> inputs = table.columns(Smooth.ROLE);
        List<TermFit> terms = fit.terms();
        smooths = IntStream.range(0, inputs.size())
                .mapToObj(i -> Smooth.of(terms.get(terms.size() - inputs.size() + i), inputs.get(i)))
                .toList();
        subjects = table.has(Subjects.ROLE) ? Optional.of(Subjects.of(fit, table)) : Optional.empty();
    }

    /** That of a saved fit. */
    public SavedCurve(Node fit) {
        Node column = fit.get("x");
        x = new Input(
                column.get("name").text(),
                column.get("unit").constant(Unit.class),
                Optional.of(domain(fit.get("observed")))
                        .filter(any -> !fit.get("periodic").isPresent()),
                column.get("control").isPresent() ? column.get("control").number() : 0);
        Domain splineDomain = domain(fit.get("splineDomain"));
        Link link = fit.get("link").constant(Link.class);
        subjects = Optional.of(fit.get("subjects"))
                .filter(Node::isPresent)
                .map(saved -> Subjects.read(saved, link, splineDomain, x.observed.isEmpty()));
        curve = new CurvePosterior(link, SavedDraws.read(fit.get("chains"), draw -> {
            Spline trend = spline(draw, splineDomain);
            Spline sum = draw.get("season").isPresent()
                    ? trend.plus(spline(draw.get("season"), domain(fit.get("seasonDomain"))))
                    : trend;
            return draw.get("spread").isPresent()
                    ? sum.plus(spline(draw.get("spread"), splineDomain))
                    : subjects.map(own -> sum.plus(own.toPopulation(draw))).orElse(sum);
        }));
        if (fit.get("levels").isPresent()) {
            double[] levels = fit.get("levels").numbers(draws());
            parts.add(new CurvePosterior(
                    Link.IDENTITY,
                    SavedDraws.read(fit.get("chains"), draw -> spline(draw, splineDomain))
                            .mapNumbered((trend, draw) -> trend.plus(-levels[draw]))));
            if (fit.get("seasonDomain").isPresent()) {
                parts.add(new CurvePosterior(
                        Link.IDENTITY,
                        SavedDraws.read(
                                fit.get("chains"),
                                draw -> spline(draw.get("season"), domain(fit.get("seasonDomain"))))));
            }
        }
        covariates = Covariates.read(fit.get("covariates"));
        items(fit.get("covariates"))
                .forEach(term ->
                        effects.put(term.get("name").text(), term.get("draws").numbers(draws())));
        smooths = items(fit.get("smooths")).stream()
                .map(term -> Smooth.read(term, draws()))
                .toList();
    }

    private static List<Node> items(Node list) {
        return list.isPresent() ? list.items() : List.of();
    }

    /** The fields that all curve models save. */
    Map<String, Object> json(CurveFit fit) {
        List<TermFit> terms = fit.terms();
        boolean hasSeason = terms.size() > smooths.size() + 1;
        Map<String, Map<String, Object>> linear = covariates.describe();
        linear.forEach((name, term) -> term.putAll(Json.object("draws", effects.get(name))));
        return Json.object(
                "x",
                Json.object("name", x.name, "unit", x.unit, "control", x.control > 0 ? (Object) x.control : null),
                "link",
                curve.link(),
                "observed",
                ends(fit.design().observed()),
                "periodic",
                fit.design().isPeriodic() ? (Object) true : null,
                "splineDomain",
                ends(fit.design().splineDomain()),
                "seasonDomain",
                hasSeason ? ends(terms.get(1).design().splineDomain()) : null,
                "chains",
                SavedDraws.write(fit.draws(), draw -> {
                    Map<String, Object> json = write(draw.spline());
                    json.putAll(Json.object(
                            "season",
                            hasSeason ? write(draw.coefficients().terms().get(1)) : null,
                            "spread",
                            draw.spline()
                                    .added()
                                    .filter(any -> !hasSeason && subjects.isEmpty())
                                    .map(SavedCurve::write)
                                    .orElse(null)));
                    draw.coefficients()
                            .subjects()
                            .ifPresent(
                                    drawn -> json.putAll(subjects.orElseThrow().json(drawn)));
                    return json;
                }),
                "levels",
                terms.size() < 2
                        ? null
                        : fit.draws()
                                .sample(draw -> draw.spline().coefficients()[0]
                                        - draw.coefficients().terms().get(0).coefficients()[0])
                                .values(),
                "subjects",
                subjects.map(Subjects::json).orElse(null),
                "covariates",
                linear.values(),
                "smooths",
                smooths.isEmpty() ? null : smooths.stream().map(Smooth::json).toList());
    }

    public static Map<String, Object> write(Spline spline) {
        return Json.object("knots", spline.knots().toArray(), "coefficients", spline.coefficients());
    }

    /** A periodic spline has one coefficient for each knot, and a natural one two more. */
    public static Spline spline(Node draw, Domain domain) {
        Knots knots = Knots.of(draw.get("knots").numbers());
        double[] coefficients = draw.get("coefficients").numbers();
        return coefficients.length == knots.size()
                ? Spline.periodic(domain, knots, coefficients)
                : Spline.of(domain, knots, coefficients);
    }

    public static double[] ends(Domain domain) {
        return new double[] {domain.lower(), domain.upper()};
    }

    public static Domain domain(Node node) {
        double[] ends = node.numbers(2);
        return new Domain(ends[0], ends[1]);
    }

    public CurvePosterior curve() {
        return curve;
    }

    Unit unit() {
        return x.unit;
    }

    /** The curves of curve.csv and terms.csv, by name. */
    Map<String, Predictor> terms() {
        Map<String, Predictor> terms = new LinkedHashMap<>();
        terms.put("curve", new TermPredictor("x", x.name, x.unit, this::x, curve));
        for (int i = 0; i < parts.size(); i++) {
            terms.put(i == 0 ? x.name : Terms.SEASON, new TermPredictor("x", x.name, x.unit, this::x, parts.get(i)));
        }
        smooths.forEach(smooth -> terms.put(smooth.name(), smooth.predictor()));
        return terms;
    }

    Covariates covariates() {
        return covariates;
    }

    Optional<Subjects> subjects() {
        return subjects;
    }

    public int draws() {
        return curve.splines().all().size();
    }

    /** Whether a row's mean is the curve at its x. */
    public boolean isLone() {
        return effects.isEmpty() && smooths.isEmpty() && subjects.isEmpty();
    }

    /** The roles of the terms' columns in a table. */
    static List<String> roles(Table table) {
        return Stream.concat(
                        Covariates.roles(table).stream(),
                        table.roles().stream()
                                .filter(role -> role.startsWith(Smooth.ROLE) || role.equals(Subjects.ROLE)))
                .toList();
    }

    /** Adds the columns of x and of the terms. */
    public void require(ColumnChoice choice) {
        Predictor.require(choice, "x", x.name, Predictor.kindOf(x.unit));
        covariates.require(choice);
        smooths.forEach(smooth ->
                Predictor.require(choice, Smooth.ROLE + smooth.name(), smooth.name(), Predictor.kindOf(smooth.unit())));
        subjects.ifPresent(own -> choice.addByName(Subjects.ROLE, own.name(), ColumnChoice.Kind.OPTIONAL_LABEL));
    }

    /** A table's x in the spline's coordinate. They must be dates if and only if the fitted ones were. */
    public double[] x(Table table) {
        Predictor.requireUnit(table, "x", x.unit);
        return x.unit == Unit.LOGARITHM ? LogX.logarithms(LogX.given(table), x.control) : table.values("x");
    }

    /** Every draw's predictor in each row. A subject that was not fitted is drawn from the population. */
    public Pointwise.Values predictor(Table table) {
        return predictor(table, 0, true);
    }

    /** The same with x moved by so much in the spline's coordinate. */
    Pointwise.Values predictor(Table table, double shift, boolean drawsSubjects) {
        double[] at = Arrays.stream(x(table)).map(own -> own + shift).toArray();
        Pointwise.Values others = others(table);
        Pointwise.Values population = (draw, from, to) -> {
            double[] values = curve.splines().all().get(draw).values(Arrays.copyOfRange(at, from, to));
            double[] added = others.of(draw, from, to);
            Arrays.setAll(values, i -> values[i] + added[i]);
            return values;
        };
        return subjects.map(own -> own.addedTo(population, at, own.places(table), drawsSubjects))
                .orElse(population);
    }

    /** What the covariates and the further curves add to it. */
    Pointwise.Values others(Table table) {
        Map<String, double[]> columns = covariates.terms(table);
        List<double[]> inputs =
                smooths.stream().map(smooth -> smooth.values(table)).toList();
        return (draw, from, to) -> {
            double[] values = new double[to - from];
            effects.forEach((name, effect) -> {
                double[] column = Objects.requireNonNull(columns.get(name));
                Arrays.setAll(values, i -> values[i] + effect[draw] * column[from + i]);
            });
            for (int j = 0; j < inputs.size(); j++) {
                double[] own = smooths.get(j).splines().get(draw).values(Arrays.copyOfRange(inputs.get(j), from, to));
                Arrays.setAll(values, i -> values[i] + own[i]);
            }
            return values;
        };
    }

    /** The predictor after the link, for a row of size 1. */
    public Pointwise.Values means(Table table) {
        return means(predictor(table));
    }

    Pointwise.Values means(Pointwise.Values predictor) {
        return (draw, from, to) -> {
            double[] values = predictor.of(draw, from, to);
            Arrays.setAll(values, i -> curve.link().response(values[i]));
            return values;
        };
    }

    /** Their estimates, which for a subject that was not fitted are the population's. */
    public List<Estimate> estimates(Table table, double level) {
        return isLone()
                ? curve.estimates(x(table), level)
                : estimates(predictor(table, 0, false), table.size(), table.size(), level);
    }

    /** Those of some predictors, whose draws cost as much as so many rows. */
    List<Estimate> estimates(Pointwise.Values predictor, int size, int cost, double level) {
        int used = Math.min(draws(), Math.max(FEWEST_DRAWS, MOST_VALUES / Math.max(1, cost)));
        Pointwise.Values means = means(predictor);
        return Pointwise.estimates(
                used, size, (draw, from, to) -> means.of((int) ((long) draw * draws() / used), from, to), level);
    }

    /** The sheet of predictions for new rows. */
    public Sheet sheet(Table table, IntFunction<Estimate> posterior, IntFunction<Estimate> predictive) {
        double[] at = x(table);
        Sheet.Builder sheet = Sheet.builder(table.size());
        table.roles().stream().map(table::column).forEach(sheet::addInput);
        return PredictiveNoise.finish(
                sheet.addEstimates(posterior),
                table,
                predictive,
                row -> isOutside(x.observed, at[row])
                        || covariates.outOfRange(table, row)
                        || smooths.stream()
                                .anyMatch(smooth -> isOutside(smooth.observed(), smooth.values(table)[row])));
    }

    private static boolean isOutside(Optional<Domain> observed, double value) {
        return observed.filter(range -> !range.contains(value)).isPresent();
    }
}
