package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.SubjectCurves.Course;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.term.Departures;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/** What the results say of a fit's subjects: how they differ, and each one's curve. */
final class SubjectAccount {

    /** Each subject's curve gets a share of so many points, within these bounds. */
    private static final int POINTS = 5000;

    private static final int FEWEST_POINTS = 10;
    private static final int MOST_POINTS = 100;

    private final Subjects subjects;
    private final Table table;
    private final double level;
    private final SubjectCurves curves;

    SubjectAccount(Subjects subjects, SavedCurve saved, Table table, double level) {
        this.subjects = subjects;
        this.table = table;
        this.level = level;
        curves = new SubjectCurves(
                table.column("x"),
                table.groups(List.of(Subjects.ROLE)).stream()
                        .map(rows -> course(saved, table.select(rows)))
                        .toList());
    }

    /** With the other terms at their mean over the subject's rows. */
    private Course course(SavedCurve saved, Table rows) {
        DoubleSummaryStatistics range = Arrays.stream(rows.values("x")).summaryStatistics();
        int points = Math.max(
                FEWEST_POINTS, Math.min(MOST_POINTS, POINTS / subjects.labels().size()));
        double[] x = range.getMin() < range.getMax()
                ? new Domain(range.getMin(), range.getMax()).grid(points)
                : new double[] {range.getMin()};
        Pointwise.Values others = saved.others(rows);
        Pointwise.Values population = (draw, from, to) -> {
            double mean = Arrays.stream(others.of(draw, 0, rows.size())).sum() / rows.size();
            double[] values = saved.curve().splines().all().get(draw).values(Arrays.copyOfRange(x, from, to));
            Arrays.setAll(values, i -> values[i] + mean);
            return values;
        };
        int[] places = new int[x.length];
        Arrays.fill(places, subjects.places(rows.select(new int[] {0}))[0]);
        return new Course(
                rows.column(Subjects.ROLE).label(0),
                x,
                saved.estimates(
                        subjects.addedTo(population, x, places, false), x.length, 2 * table.size() + POINTS, level));
    }

    CurvePosterior comparable(CurvePosterior curve) {
        return subjects.fit().comparable(curve, subjects.labels());
    }

    private Scalar spread(Departures.Way way) {
        return Scalar.of(subjects.fit().spread(way), level);
    }

    private Stream<Departures.Way> ways() {
        return Arrays.stream(Departures.Way.values()).filter(subjects.fit().departures()::has);
    }

    List<Wording.Line> lines() {
        return ways().map(way -> Wording.line(
                        "sd between subjects in " + Json.name(way)
                                + TermAccount.scale(subjects.fit().link()),
                        spread(way).estimate(),
                        Unit.NUMBER))
                .toList();
    }

    String remark() {
        Departures.Way most = ways().max(
                        Comparator.comparingDouble(way -> spread(way).estimate().mean()))
                .orElseThrow();
        return "The curve is "
                + (subjects.fit().link() == Link.LOGIT ? "the typical subject's" : "the population's mean")
                + ". The " + subjects.labels().size() + " subjects of '" + subjects.name() + "' differ most in "
                + switch (most) {
                    case LEVEL -> "level";
                    case GAIN -> "gain, the size of the curve's swings";
                    case SLOPE -> "slope";
                    case WAVES -> "slow waves";
                }
                + ".\nThe checks and the leave-one-out score leave out a row, not a subject.";
    }

    Map<String, Object> summary() {
        Map<String, Object> spreads = new LinkedHashMap<>();
        ways().forEach(way -> spreads.put(Json.name(way), spread(way).json(Unit.NUMBER)));
        return Json.object(
                "column", subjects.name(), "count", subjects.labels().size(), "sd", spreads, "leftOut", "row");
    }

    Sheet sheet() {
        return curves.sheet();
    }

    /** Each subject's curve around the population's. */
    Figure figure(String label, CurveGrid population) {
        Figure figure =
                curves.figure(label, "Each thin line is a subject's own curve, shrunk towards the population's.");
        population.addTo(figure, level);
        return figure;
    }
}
