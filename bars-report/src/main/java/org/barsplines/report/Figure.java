package org.barsplines.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.jspecify.annotations.Nullable;

/** One plot of a report, as a list of layers. Colours are indices into the page's palette; −1 is grey. */
public final class Figure {
    public static final int GREY = -1;

    private static final int MOST_POINTS = 3000;

    private final Map<String, Object> spec;
    private final List<Map<String, Object>> layers = new ArrayList<>();

    public Figure(String title, String xLabel, Unit xUnit, String yLabel) {
        spec = Json.object(
                "title",
                title,
                "xLabel",
                xLabel,
                "time",
                xUnit.isTime(),
                "log",
                xUnit == Unit.LOGARITHM,
                "yLabel",
                yLabel,
                "caption",
                "",
                "layers",
                layers);
    }

    /** Adds a sentence to the caption. */
    public Figure caption(String text) {
        spec.merge("caption", text, (before, added) -> (before + " " + added).strip());
        return this;
    }

    /** Gives the plot the page's full width. */
    public Figure wide() {
        spec.put("wide", true);
        return this;
    }

    /** Spaces the y axis, whose values must not be negative, by their square roots, and says so. */
    public Figure squareRootScale() {
        spec.put("squareRoot", true);
        return caption("The vertical axis is on a square-root scale.");
    }

    /** Makes x an axis of named categories, at positions 0, 1 and so on. */
    public Figure categories(List<String> names) {
        spec.put("categories", names);
        return this;
    }

    public Figure line(String name, int colour, double[] x, double[] y) {
        return layer("line", name, colour, x, y, null);
    }

    public Figure dashed(String name, int colour, double[] x, double[] y) {
        return layer("dashed", name, colour, x, y, null);
    }

    /** A thin, pale line, for one of many. NaN breaks it. */
    public Figure trace(String name, int colour, double[] x, double[] y) {
        return layer("trace", name, colour, x, y, null);
    }

    public Figure bars(String name, int colour, double[] x, double[] y) {
        return layer("bars", name, colour, x, y, null);
    }

    public Figure band(String name, int colour, double[] x, double[] lower, double[] upper) {
        return layer("band", name, colour, x, lower, upper);
    }

    /** A vertical stroke at each x, for intervals and rasters. */
    public Figure strokes(String name, int colour, double[] x, double[] lower, double[] upper) {
        return layer("strokes", name, colour, x, lower, upper);
    }

    /** A point with a stroke through it for each estimate. */
    public Figure intervals(String name, int colour, double[] x, List<Estimate> estimates) {
        return strokes(name, colour, x, column(estimates, Estimate::lower), column(estimates, Estimate::upper))
                .points(name, colour, x, column(estimates, Estimate::mean));
    }

    /** An interval with its mean drawn through it. */
    public Figure estimates(String meanName, String intervalName, int colour, double[] x, List<Estimate> estimates) {
        return band(intervalName, colour, x, column(estimates, Estimate::lower), column(estimates, Estimate::upper))
                .line(meanName, colour, x, column(estimates, Estimate::mean));
    }

    /** A scatter. Of very many points it shows a random sample and the most extreme ones, and says so. */
    public Figure points(String name, int colour, double[] x, double[] y) {
        if (x.length <= MOST_POINTS) {
            return layer("points", name, colour, x, y, null);
        }
        IntStream extremes = Stream.of(x, y).flatMapToInt(values -> {
            int low = 0;
            int high = 0;
            for (int i = 1; i < values.length; i++) {
                low = values[i] < values[low] ? i : low;
                high = values[i] > values[high] ? i : high;
            }
            return IntStream.of(low, high);
        });
        int[] shown = IntStream.concat(extremes, new SplittableRandom(1).ints(0, x.length))
                .distinct()
                .limit(MOST_POINTS)
                .toArray();
        caption(String.format(
                Locale.ROOT, "A sample of %,d of the %,d points is shown, with the extremes.", shown.length, x.length));
        return layer(
                "points",
                name,
                colour,
                column(shown.length, i -> x[shown[i]]),
                column(shown.length, i -> y[shown[i]]),
                null);
    }

    /** Names each line of the last trace, or each of the last points, when the mouse is over it. */
    public Figure labelled(List<String> labels) {
        layers.get(layers.size() - 1).put("labels", labels);
        return this;
    }

    /** One number of each item, as a layer takes them. */
    public static <T> double[] column(List<T> items, ToDoubleFunction<T> part) {
        return items.stream().mapToDouble(part).toArray();
    }

    /** A number for each index, as a layer takes them. */
    public static double[] column(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    private Figure layer(String kind, String name, int colour, double[] x, double[] y, double @Nullable [] upper) {
        layers.add(Json.object(
                "kind",
                kind,
                "name",
                name,
                "colour",
                colour,
                "x",
                rounded(x),
                "y",
                rounded(y),
                "upper",
                upper == null ? null : rounded(upper)));
        return this;
    }

    /** Keeps a millionth of the range, which halves the page and shows at no zoom. */
    private static double[] rounded(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double places = 6 - Math.floor(Math.log10(range.getMax() - range.getMin()));
        double scale = Math.pow(10, places);
        return places >= 0 && places <= 20 ? column(values.length, i -> Math.rint(values[i] * scale) / scale) : values;
    }

    Map<String, Object> spec() {
        return spec;
    }
}
