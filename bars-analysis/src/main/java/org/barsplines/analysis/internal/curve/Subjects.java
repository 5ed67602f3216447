package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SubjectDraw;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.term.Departures;
import org.barsplines.core.term.SubjectFit;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;

/**
 * A fit's subjects, as its results and a saved model use them.
 *
 * @param name their column
 * @param labels their names, in the fit's order
 * @param fit with one draw for each {@code stride} of the curve's
 * @param stride 1, except in a saved model
 */
record Subjects(String name, List<String> labels, SubjectFit fit, int stride) {
    static final String ROLE = "subject";

    /** A saved model keeps about so many of the subjects' coefficients, but at least so many draws of them. */
    private static final int SAVED_VALUES = 200_000;

    private static final int FEWEST_SAVED = 200;

    private static List<String> labels(Table table) {
        Column column = table.column(ROLE);
        return IntStream.range(0, table.size())
                .mapToObj(column::label)
                .distinct()
                .sorted()
                .toList();
    }

    /** Each row's subject, as a fit numbers them. */
    static int[] codes(Table table) {
        return places(table, labels(table));
    }

    static Subjects of(CurveFit fit, Table table) {
        return new Subjects(table.column(ROLE).name(), labels(table), SubjectFit.of(fit), 1);
    }

    static Subjects read(Node saved, Link link, Domain splineDomain, boolean periodic) {
        List<String> labels = saved.get("labels").texts();
        Departures departures = new Departures(
                SavedCurve.domain(saved.get("domain")), periodic, SavedCurve.spline(saved.get("gain"), splineDomain));
        List<SubjectDraw> draws = saved.get("draws").items().stream()
                .map(draw ->
                        new SubjectDraw(spreads(draw), draw.get("effects").numbers(labels.size() * Departures.SHAPES)))
                .toList();
        return new Subjects(
                saved.get("name").text(), labels, new SubjectFit(departures, labels.size(), link, draws), (int)
                        saved.get("stride").number());
    }

    private static double[] spreads(Node draw) {
        return draw.get("spreads").numbers(Departures.Way.values().length);
    }

    Map<String, Object> json() {
        int draws = fit.draws().size();
        int every = Math.max(1, draws / Math.max(FEWEST_SAVED, SAVED_VALUES / (fit.count() * Departures.SHAPES)));
        return Json.object(
                "name",
                name,
                "labels",
                labels,
                "domain",
                SavedCurve.ends(fit.departures().domain()),
                "gain",
                SavedCurve.write(fit.departures().gain()),
                "stride",
                every,
                "draws",
                IntStream.iterate(0, draw -> draw < draws, draw -> draw + every)
                        .mapToObj(draw -> Json.object(
                                "spreads", fit.draws().get(draw).spreads(),
                                "effects",
                                        IntStream.range(0, fit.count())
                                                .mapToObj(subject -> fit.effects(draw, subject))
                                                .flatMapToDouble(Arrays::stream)
                                                .toArray()))
                        .toList());
    }

    /** What every draw of the curve saves. */
    Map<String, Object> json(SubjectDraw drawn) {
        double[] mean = new SubjectFit(fit.departures(), fit.count(), fit.link(), List.of(drawn)).meanEffects(0);
        return Json.object(
                "spreads",
                drawn.spreads(),
                "population",
                Arrays.stream(mean).map(effect -> -effect).toArray());
    }

    /** What a saved draw adds to its spline. */
    Spline toPopulation(Node draw) {
        return fit.departures()
                .toPopulation(draw.get("population").numbers(Departures.SHAPES), spreads(draw), fit.link());
    }

    /** Each row's subject; −1 for one that was not fitted. */
    int[] places(Table table) {
        return places(table, labels);
    }

    private static int[] places(Table table, List<String> labels) {
        if (!table.has(ROLE)) {
            return IntStream.range(0, table.size()).map(row -> -1).toArray();
        }
        Column column = table.column(ROLE).spelledAs(labels);
        int[] ofLabels = column.labels().stream()
                .mapToInt(label -> Math.max(-1, Collections.binarySearch(labels, label)))
                .toArray();
        return Arrays.stream(column.values())
                .mapToInt(code -> Double.isNaN(code) ? -1 : ofLabels[(int) code])
                .toArray();
    }

    /** The population's predictor plus each row's departure. That of a new subject is drawn, or else none. */
    Pointwise.Values addedTo(Pointwise.Values population, double[] x, int[] places, boolean drawsNew) {
        double[][] shapes = fit.departures().at(x);
        // A known subject's departure holds only beside the curve that it was drawn with.
        int step = Arrays.stream(places).anyMatch(place -> place >= 0) ? stride : 1;
        return (asked, from, to) -> {
            double[] values = population.of(asked - asked % step, from, to);
            int draw = asked / stride;
            double[] effects = {};
            for (int row = from; row < to; row++) {
                if (row == from || places[row] != places[row - 1]) {
                    effects = places[row] >= 0
                            ? fit.effects(draw, places[row])
                            : drawsNew ? fit.newEffects(draw, new SplittableRandom(asked)) : new double[0];
                }
                values[row - from] += fit.departure(draw, effects, shapes, row);
            }
            return values;
        };
    }
}
