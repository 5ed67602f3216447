package org.barsplines.analysis.internal.curve;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.SavedDraws;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/**
 * The part of a saved model that all curve models share.
 *
 * @param xName the name of the x column
 * @param xUnit what its values were
 * @param observed the range outside which a prediction is an extrapolation
 * @param curve the posterior
 */
public record SavedCurve(String xName, Unit xUnit, Domain observed, CurvePosterior curve) {
    static Map<String, Object> write(CurveFit fit, Column x) {
        Draws<Spline> splines = fit.curve().splines();
        return Json.object(
                "x", Json.object("name", x.name(), "unit", x.unit()),
                "link", fit.curve().link(),
                "observed", ends(fit.design().observed()),
                "splineDomain", ends(fit.design().splineDomain()),
                "chains", SavedDraws.write(splines, SavedCurve::write));
    }

    public static Map<String, Object> write(Spline spline) {
        return Json.object("knots", spline.knots().toArray(), "coefficients", spline.coefficients());
    }

    public static SavedCurve read(Node fit) {
        Domain splineDomain = domain(fit.get("splineDomain"));
        return new SavedCurve(
                fit.get("x").get("name").text(),
                fit.get("x").get("unit").constant(Unit.class),
                domain(fit.get("observed")),
                new CurvePosterior(
                        fit.get("link").constant(Link.class),
                        SavedDraws.read(fit.get("chains"), draw -> spline(draw, splineDomain))));
    }

    public static Spline spline(Node draw, Domain domain) {
        return Spline.of(
                domain,
                Knots.of(draw.get("knots").numbers()),
                draw.get("coefficients").numbers());
    }

    public static double[] ends(Domain domain) {
        return new double[] {domain.lower(), domain.upper()};
    }

    public static Domain domain(Node node) {
        double[] ends = node.numbers(2);
        return new Domain(ends[0], ends[1]);
    }

    public int draws() {
        return curve.splines().all().size();
    }

    public void requireX(ColumnChoice choice) {
        Predictor.require(choice, "x", xName, Predictor.kindOf(xUnit));
    }

    /** The new x in the spline's coordinate. They must be dates if and only if the old ones were. */
    public double[] x(Table table) {
        Predictor.requireUnit(table, "x", xUnit);
        return xUnit == Unit.LOGARITHM ? LogX.logarithms(table.column("x")) : table.values("x");
    }

    public Sheet sheet(Table table, IntFunction<Estimate> posterior, IntFunction<Estimate> predictive) {
        return sheet(table, posterior, predictive, row -> false);
    }

    /** The same for a model with other inputs, which may be out of range too. */
    public Sheet sheet(
            Table table,
            IntFunction<Estimate> posterior,
            IntFunction<Estimate> predictive,
            IntPredicate othersOutside) {
        double[] x = x(table);
        Sheet.Builder sheet = Sheet.builder(table.size());
        table.roles().stream().map(table::column).forEach(sheet::addInput);
        return PredictiveNoise.finish(
                sheet.addEstimates(posterior),
                table,
                predictive,
                row -> !observed.contains(x[row]) || othersOutside.test(row));
    }
}
