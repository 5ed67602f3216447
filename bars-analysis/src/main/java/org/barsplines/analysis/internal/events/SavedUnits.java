package org.barsplines.analysis.internal.events;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.model.SavedDraws;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;

/**
 * The units of a population, as a saved model holds them.
 *
 * @param name their column
 * @param curves equally many draws of each one's rate, by its label
 */
record SavedUnits(String name, Map<String, CurvePosterior> curves) {
    static final String FIELD = "units";

    static SavedUnits read(Node saved) {
        Map<String, CurvePosterior> curves = new LinkedHashMap<>();
        for (Node unit : saved.get("curves").items()) {
            Domain domain = SavedCurve.domain(unit.get("splineDomain"));
            curves.put(
                    unit.get("label").text(),
                    new CurvePosterior(
                            Link.LOG, SavedDraws.read(unit.get("chains"), draw -> SavedCurve.spline(draw, domain))));
        }
        return new SavedUnits(saved.get("name").text(), curves);
    }

    Map<String, Object> json() {
        return Json.object(
                "name",
                name,
                "curves",
                curves.entrySet().stream()
                        .map(unit -> Json.object(
                                "label", unit.getKey(),
                                "splineDomain",
                                        SavedCurve.ends(unit.getValue()
                                                .splines()
                                                .all()
                                                .get(0)
                                                .domain()),
                                "chains", SavedDraws.write(unit.getValue().splines(), SavedCurve::write)))
                        .toList());
    }

    /** The curve of each row's unit, where it names one that was fitted. */
    List<Optional<CurvePosterior>> of(Table table) {
        if (!table.has(EventsInput.UNIT)) {
            return Collections.nCopies(table.size(), Optional.empty());
        }
        Column column = table.column(EventsInput.UNIT).spelledAs(List.copyOf(curves.keySet()));
        return IntStream.range(0, table.size())
                .mapToObj(row -> Optional.ofNullable(curves.get(column.text(row))))
                .toList();
    }

    /** The draws of all units, which stand for those of a new one. */
    List<Spline> all() {
        return curves.values().stream()
                .flatMap(curve -> curve.splines().all().stream())
                .toList();
    }
}
