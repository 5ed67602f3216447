package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.TermFit;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/**
 * A curve in another column than x, as predictions need it.
 *
 * @param name the column's
 * @param unit the column's
 * @param observed the range outside which a prediction is an extrapolation; empty if the curve is periodic
 * @param domain that of its splines
 * @param splines the draws
 */
record Smooth(String name, Unit unit, Optional<Domain> observed, Domain domain, List<Spline> splines) {
    /** What the role of such a column starts with. */
    static final String ROLE = "smooth ";

    static Smooth of(TermFit term, Column column) {
        Design design = term.design();
        return new Smooth(
                column.name(),
                column.unit(),
                Optional.of(design.observed()).filter(any -> !design.isPeriodic()),
                design.splineDomain(),
                term.curve().splines().all());
    }

    static Smooth read(Node saved, int draws) {
        Domain domain = SavedCurve.domain(saved.get("splineDomain"));
        List<Spline> splines = saved.get("draws").items().stream()
                .map(draw -> SavedCurve.spline(draw, domain))
                .toList();
        if (splines.size() != draws) {
            throw new InvalidInputException("a smooth must have " + draws + " draws, but has " + splines.size());
        }
        return new Smooth(
                saved.get("name").text(),
                saved.get("unit").constant(Unit.class),
                Optional.of(saved.get("observed")).filter(Node::isPresent).map(SavedCurve::domain),
                domain,
                splines);
    }

    Map<String, Object> json() {
        return Json.object(
                "name",
                name,
                "unit",
                unit,
                "observed",
                observed.map(SavedCurve::ends).orElse(null),
                "splineDomain",
                SavedCurve.ends(domain),
                "draws",
                splines.stream().map(SavedCurve::write).toList());
    }

    Predictor predictor() {
        return new TermPredictor(
                ROLE + name, name, unit, this::values, new CurvePosterior(Link.IDENTITY, Draws.of(List.of(splines))));
    }

    double[] values(Table table) {
        Predictor.requireUnit(table, ROLE + name, unit);
        return table.values(ROLE + name);
    }
}
