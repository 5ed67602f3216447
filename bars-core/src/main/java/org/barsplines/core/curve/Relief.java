package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/**
 * Whether a curve is lower somewhere before, after or between places. Every draw has wiggles of its own, so they
 * count only if the draws agree on the same points.
 */
final class Relief {
    /** High, because the two points are chosen by looking at the curve. */
    private static final double AGREEMENT = 0.99;

    private static final int MOST_DRAWS = 1000;
    private static final int EVEN_POINTS = 50;
    /** Shares of the way between two places; uneven, so that they cannot all fall on the crests of a rhythm. */
    private static final double[] BETWEEN = {0.04, 0.13, 0.29, 0.41, 0.5, 0.62, 0.73, 0.89, 0.97};

    private final List<Spline> splines;
    private final double[] x;
    /** By draw and then point, before the link, which keeps their order. */
    private final double[][] values;

    Relief(CurvePosterior curve, Domain window) {
        List<Spline> all = curve.splines().all();
        int count = Math.min(MOST_DRAWS, all.size());
        splines = IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
        // Turning points find the valleys that an even grid steps over.
        DoubleStream turns = IntStream.of(0, count / 2)
                .mapToObj(splines::get)
                .flatMapToDouble(spline -> Arrays.stream(spline.turningPoints(window)));
        x = DoubleStream.concat(Arrays.stream(window.grid(EVEN_POINTS)), turns)
                .sorted()
                .toArray();
        values = splines.stream().map(spline -> spline.values(x)).toArray(double[][]::new);
    }

    /**
     * The two sides of a place.
     *
     * @param rises whether the curve is clearly lower somewhere before it
     * @param falls whether it is clearly lower somewhere after it
     */
    record Sides(boolean rises, boolean falls) {}

    /** Whether most draws are lower at some one point between two places than at both. */
    boolean dips(double first, double second) {
        double[] between = Arrays.stream(BETWEEN)
                .map(share -> first + share * (second - first))
                .sorted()
                .toArray();
        int[] lower = new int[between.length];
        for (Spline spline : splines) {
            countLower(spline.values(between), Math.min(spline.value(first), spline.value(second)), lower);
        }
        return Arrays.stream(lower).anyMatch(count -> 2 * count > splines.size());
    }

    private static void countLower(double[] values, double height, int[] counts) {
        for (int i = 0; i < values.length; i++) {
            counts[i] += values[i] < height ? 1 : 0;
        }
    }

    Sides around(double place) {
        int[] lower = new int[x.length];
        for (int draw = 0; draw < values.length; draw++) {
            countLower(values[draw], splines.get(draw).value(place), lower);
        }
        boolean rises = false;
        boolean falls = false;
        for (int i = 0; i < x.length; i++) {
            boolean clear = lower[i] >= AGREEMENT * values.length;
            rises |= clear && x[i] < place;
            falls |= clear && x[i] > place;
        }
        return new Sides(rises, falls);
    }
}
