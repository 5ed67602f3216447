package org.barsplines.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.data.Json;
import org.jspecify.annotations.Nullable;

/**
 * One member of a {@link Population}: its curves, their data and their differences. What it is given is packed at once
 * into its share of the page, so the fits can be let go.
 */
public final class Portrait {
    private static final int HEIGHTS_IN_PAGE = 3_000_000;
    private static final int MARKS_IN_PAGE = 1_500_000;
    private static final int MOST_MARKS = 30_000;
    private static final int FEWEST_MARKS = 100;
    private static final int MOST_POINTS = 2000;
    private static final int FEWEST_POINTS = 50;

    private final List<Object> curves = new ArrayList<>();
    private final List<Map<String, Object>> pairs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Object> spec;
    private final int points;
    private final int marks;
    private final boolean drawsDifferences;

    /** One of so many members of a page, with so many curves. */
    public Portrait(String title, int members, int curveCount) {
        spec = Json.object("title", title, "curves", curves, "pairs", pairs, "notes", notes);
        int lines = HEIGHTS_IN_PAGE / members / 3;
        int withDifferences = lines / (curveCount * (curveCount + 1) / 2);
        drawsDifferences = withDifferences >= 2 * FEWEST_POINTS;
        points =
                Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, drawsDifferences ? withDifferences : lines / curveCount));
        marks = Math.max(FEWEST_MARKS, Math.min(MOST_MARKS, MARKS_IN_PAGE / members) / curveCount);
    }

    /**
     * Adds a curve.
     *
     * @param estimates evenly spaced from one end of the range to the other
     * @param onset where its response begins, or NaN
     */
    public Portrait curve(
            String level, Domain range, List<Estimate> estimates, double onset, @Nullable Observations data) {
        curves.add(Json.object(
                "level", level,
                "range", range.grid(2),
                "mean", packed(estimates, Estimate::mean),
                "lower", packed(estimates, Estimate::lower),
                "upper", packed(estimates, Estimate::upper),
                "onset", onset,
                "data", data == null ? null : data.spec(marks)));
        return this;
    }

    /** Adds one curve less another, at evenly spaced x. Where there is no room for it, its stretches remain. */
    public Portrait difference(String first, String second, double[] x, List<Estimate> estimates, List<Interval> band) {
        Map<String, Object> pair = Json.object(
                "first",
                first,
                "second",
                second,
                "stretches",
                CurveDifference.separations(x, band).stream()
                        .map(stretch -> List.of(stretch.from(), stretch.to(), stretch.firstIsHigher() ? first : second))
                        .toList());
        if (drawsDifferences && x.length > 1) {
            pair.putAll(Json.object(
                    "range", new double[] {x[0], x[x.length - 1]},
                    "mean", packed(estimates, Estimate::mean),
                    "lower", packed(band, Interval::lower),
                    "upper", packed(band, Interval::upper)));
        }
        pairs.add(pair);
        return this;
    }

    /** Judges the difference with this index. The one with the least tail probability is shown first. */
    public Portrait verdict(int pair, double tailProbability, boolean differs, String words) {
        pairs.get(pair).putAll(Json.object("p", tailProbability, "differs", differs, "words", words));
        return this;
    }

    /** Gives it its place in the heat map, where those whose latency is not clear come last. */
    public Portrait latency(double latency, boolean clear) {
        spec.putAll(Json.object("latency", latency, "clear", clear));
        return this;
    }

    /** Adds a warning under the plot. */
    public Portrait note(String text) {
        notes.add(text);
        return this;
    }

    private <T> Map<String, Object> packed(List<T> items, ToDoubleFunction<T> part) {
        double[] values = Figure.column(items, part);
        int last = values.length - 1;
        double[] shown = values.length <= points
                ? values
                : Figure.column(points, i -> {
                    double place = (double) i * last / (points - 1);
                    int before = Math.min(last - 1, (int) place);
                    return values[before] + (place - before) * (values[before + 1] - values[before]);
                });
        return Packed.of(shown, Packed.HEIGHT_STEPS);
    }

    Map<String, Object> spec() {
        return spec;
    }
}
