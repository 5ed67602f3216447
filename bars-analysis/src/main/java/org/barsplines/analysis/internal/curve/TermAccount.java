package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveSummary;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.TermFit;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/** What the results say of a fit's terms: the covariates' effects, and each curve's shape and panel. */
final class TermAccount {
    static final String SHEET = "terms.csv";

    private static final int PLOTTED = 200;

    /** Two curves are confounded if their sum has less than this share of their variances. */
    private static final double CONFOUNDED = 0.1;

    private static final int SAMPLED = 200;

    private final CurveFit fit;
    private final Covariates covariates;
    private final double level;

    /** With a lone curve, that one. */
    private final List<Curve> curves = new ArrayList<>();

    private record Curve(String name, Column input, TermFit term) {}

    TermAccount(CurveFit fit, Table table, Covariates covariates, double level) {
        this.fit = fit;
        this.covariates = covariates;
        this.level = level;
        Column x = table.column("x");
        List<TermFit> terms =
                fit.terms().isEmpty() ? List.of(new TermFit("x", fit.design(), fit.curve())) : fit.terms();
        List<Column> smooths = table.columns(Smooth.ROLE);
        for (int j = 0; j < terms.size(); j++) {
            int smooth = j - terms.size() + smooths.size();
            Column input = smooth < 0 ? x : smooths.get(smooth);
            curves.add(new Curve(j == 0 ? x.name() : terms.get(j).name(), input, terms.get(j)));
        }
    }

    private boolean hasSeveral() {
        return curves.size() > 1;
    }

    /** How many times the curve in x holds its season; 0 if it has none. */
    double cycles() {
        return hasSeveral() && curves.get(1).input.equals(curves.get(0).input)
                ? fit.range().width() / curves.get(1).term.design().domain().width()
                : 0;
    }

    boolean hasPeriod() {
        return curves.stream().anyMatch(curve -> curve.term.design().isPeriodic());
    }

    private Scalar effect(String name) {
        return Scalar.of(fit.coefficient(name), level);
    }

    private String scale() {
        return scale(fit.curve().link());
    }

    static String scale(Link link) {
        return switch (link) {
            case IDENTITY -> "";
            case LOG -> " (log scale)";
            case LOGIT -> " (log odds)";
        };
    }

    List<Wording.Line> lines() {
        return covariates.describe().keySet().stream()
                .map(name -> Wording.line(
                        "coefficient of " + name + scale(), effect(name).estimate(), Unit.NUMBER))
                .toList();
    }

    /** Sentences on each curve's shape, and on the levels at which the curve in x is shown. */
    Stream<String> remarks() {
        return Stream.concat(
                Stream.concat(
                        covariates.baselines().stream(),
                        Stream.of("The curve has the other terms at their average.")
                                .filter(any -> curves.size() > (cycles() > 0 ? 2 : 1))),
                curves.stream()
                        .filter(any -> hasSeveral())
                        .map(curve -> "The term " + curve.name + " is "
                                + Arrays.stream(TermFit.Shape.values())
                                        .filter(shape -> curve.term.probability(shape) >= 0.05)
                                        .sorted(Comparator.comparingDouble(shape -> -curve.term.probability(shape)))
                                        .map(shape -> Json.name(shape) + " ("
                                                + NoiseAccount.percent(curve.term.probability(shape)) + ")")
                                        .collect(Collectors.joining(" or "))
                                + "."));
    }

    /** The fields of summary.json. */
    Map<String, Object> summary() {
        Map<String, Object> effects = new LinkedHashMap<>();
        covariates
                .describe()
                .keySet()
                .forEach(name -> effects.put(name, effect(name).json(Unit.NUMBER)));
        return Json.object(
                "covariates",
                effects.isEmpty() ? null : effects,
                "terms",
                curves.stream().map(this::summary).toList());
    }

    private Map<String, Object> summary(Curve curve) {
        Design design = curve.term.design();
        Map<String, Object> json = Json.object(
                "name",
                curve.name,
                "period",
                design.isPeriodic() ? (Object) design.domain().width() : null,
                "knots",
                Scalar.of(curve.term.knotCount(), level).json(Unit.NUMBER));
        Arrays.stream(TermFit.Shape.values())
                .forEach(shape -> json.put(Json.name(shape), curve.term.probability(shape)));
        return json;
    }

    /** Names the pairs of curves between which the data cannot share out what they explain. */
    Stream<String> warnings() {
        List<double[][]> departures = curves.stream()
                .filter(any -> hasSeveral())
                .map(TermAccount::departures)
                .toList();
        Stream.Builder<String> warnings = Stream.builder();
        for (int a = 0; a < departures.size(); a++) {
            for (int b = 0; b < a; b++) {
                double apart =
                        product(departures.get(a), departures.get(a)) + product(departures.get(b), departures.get(b));
                if (apart + 2 * product(departures.get(a), departures.get(b)) < CONFOUNDED * apart) {
                    warnings.add("the terms " + curves.get(b).name + " and " + curves.get(a).name
                            + " cannot be told apart, since their inputs go together; only their sum is well known");
                }
            }
        }
        return warnings.build();
    }

    /** Of some draws from their mean, in some rows. */
    private static double[][] departures(Curve curve) {
        double[] input = curve.input.values();
        double[] at = Figure.column(SAMPLED, i -> input[(int) ((long) i * input.length / SAMPLED)]);
        List<Spline> splines = curve.term.curve().splines().all();
        double[][] values = new double[SAMPLED][];
        Arrays.setAll(
                values,
                i -> splines.get((int) ((long) i * splines.size() / SAMPLED)).values(at));
        double[] means = Figure.column(
                SAMPLED,
                row -> Arrays.stream(values).mapToDouble(own -> own[row]).sum() / SAMPLED);
        Arrays.stream(values).forEach(own -> Arrays.setAll(own, row -> own[row] - means[row]));
        return values;
    }

    private static double product(double[][] first, double[][] second) {
        return IntStream.range(0, SAMPLED * SAMPLED)
                .mapToDouble(i -> first[i / SAMPLED][i % SAMPLED] * second[i / SAMPLED][i % SAMPLED])
                .sum();
    }

    /** terms.csv, if there are several. */
    Optional<Sheet> sheet(int points) {
        return hasSeveral()
                ? Optional.of(Sheet.join(
                        curves.stream().map(curve -> sheet(curve, points)).toList()))
                : Optional.empty();
    }

    private Sheet sheet(Curve curve, int points) {
        Unit unit = curve.input.unit();
        double[] x = curve.term.design().domain().grid(points);
        CurveSummary summary = curve.term.curve().summarise(x, level);
        IntFunction<Estimate> slope = row -> summary.slopes().get(row).times(1 / LogX.stretch(unit, x[row]));
        return Sheet.builder(x.length)
                .add("term", row -> curve.name)
                .add("x", row -> unit.finer().cell(x[row]))
                .addEstimates(summary.estimates()::get)
                .add("band_lower", row -> summary.band().get(row).lower())
                .add("band_upper", row -> summary.band().get(row).upper())
                .add("slope", row -> slope.apply(row).mean())
                .addInterval("slope", slope)
                .build();
    }

    /** A panel for each of several curves. */
    List<Figure> figures(Scatter rows) {
        return curves.stream()
                .filter(any -> hasSeveral())
                .map(curve -> figure(curve, rows))
                .toList();
    }

    private Figure figure(Curve curve, Scatter rows) {
        Design design = curve.term.design();
        double[] input = CurveOutcome.within(design, curve.input.values());
        List<int[]> bins = rows.bins(input);
        double[] at = Figure.column(bins, bin -> rows.mean(bin, row -> input[row]));
        List<Estimate> there = curve.term.curve().estimates(at, level);
        double[] grid = design.domain().grid(PLOTTED);
        return new Figure("The term " + curve.name, curve.input.name(), curve.input.unit(), "effect" + scale())
                .points(
                        "",
                        Figure.GREY,
                        at,
                        Figure.column(at.length, i -> there.get(i).mean() + rows.workingResidual(bins.get(i))))
                .estimates("", "", 0, grid, curve.term.curve().estimates(grid, level))
                .caption((design.isPeriodic() ? "It repeats, and one period is shown. " : "")
                        + "The points are the term plus what the whole fit leaves"
                        + (bins.size() < input.length ? ", over runs of neighbouring rows." : "."));
    }
}
