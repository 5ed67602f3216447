package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Clusters;
import org.barsplines.core.internal.Clusters.Cluster;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Sample;

/** The summits at which a curve may be highest, and whether that is a peak to speak of. */
public final class Peaks {
    private static final double LEAST_PROBABILITY = 0.01;
    /** The highest point must be a true summit with this probability, or there is no peak. */
    private static final double LEAST_FOR_A_PEAK = 0.05;

    private static final int MANY_SUMMITS = 5;

    private final Shape shape;
    private final List<Summit> summits;

    private Peaks(Shape shape, List<Summit> summits) {
        this.shape = shape;
        this.summits = summits;
    }

    /** What the curve is like around its highest point. */
    public enum Shape {
        /** One summit, which the curve clearly rises to and falls from. */
        SINGLE,
        /** A few summits may each be the highest. */
        RIVALS,
        /** Five or more may, as in a rhythm. */
        MANY,
        /** The curve rises to its highest point, but does not clearly fall from it. */
        RISING,
        /** The curve falls from its highest point, but does not clearly rise to it. */
        FALLING,
        /** The curve does neither clearly. */
        FLAT;

        public boolean hasPeak() {
            return this == SINGLE || this == RIVALS || this == MANY;
        }
    }

    /**
     * A place at which the curve may be highest.
     *
     * @param probability that it is
     * @param mode its most probable x
     * @param location its x, in the draws that are highest there
     * @param height its height, in all draws
     */
    public record Summit(double probability, double mode, Sample location, Sample height) {}

    /** Takes the {@link CurveFeatures#peak peak} of the same curve in the same window. */
    public static Peaks of(CurvePosterior curve, Domain window, Extremum peak) {
        double[] places = peak.location().values();
        Relief relief = new Relief(curve, window);
        List<Cluster> all = partedByValleys(Clusters.of(places.clone()), relief);
        List<Cluster> clusters = all.stream()
                .filter(cluster -> cluster.size() >= Math.min(all.get(0).size(), LEAST_PROBABILITY * places.length))
                .toList();
        double[][] heights = heights(curve, window, peak, clusters);
        List<Summit> summits = IntStream.range(0, clusters.size())
                .mapToObj(i -> new Summit(
                        (double) clusters.get(i).size() / places.length,
                        clusters.get(i).mode(),
                        Sample.of(Arrays.stream(places)
                                .filter(clusters.get(i)::contains)
                                .toArray()),
                        Sample.of(heights[i])))
                .toList();
        return new Peaks(shapeOf(relief, summits), summits);
    }

    /** One sharp summit can have several clusters, one for each way of setting knots at it. Largest first. */
    private static List<Cluster> partedByValleys(List<Cluster> largestFirst, Relief relief) {
        TreeMap<Double, Cluster> byMode = new TreeMap<>();
        for (Cluster cluster : largestFirst) {
            Cluster joined = Stream.of(byMode.floorEntry(cluster.mode()), byMode.ceilingEntry(cluster.mode()))
                    .filter(Objects::nonNull)
                    .map(Map.Entry::getValue)
                    .filter(larger -> larger.contains(cluster.mode()) || !relief.dips(larger.mode(), cluster.mode()))
                    .min(Comparator.comparing(larger -> !larger.contains(cluster.mode())))
                    .map(larger -> larger.absorbing(cluster))
                    .orElse(cluster);
            byMode.put(joined.mode(), joined);
        }
        return byMode.values().stream()
                .sorted(Comparator.comparingInt(Cluster::size).reversed())
                .toList();
    }

    /** By summit and then draw. Only the draws that a summit wins would make it seem as high as any other. */
    private static double[][] heights(CurvePosterior curve, Domain window, Extremum peak, List<Cluster> clusters) {
        double[] places = peak.location().values();
        double[][] heights = new double[clusters.size()][];
        Arrays.setAll(heights, i -> peak.height().values());
        for (int draw = 0; draw < places.length; draw++) {
            Spline spline = curve.splines().all().get(draw);
            double[] turns = null;
            for (int i = 0; i < heights.length; i++) {
                Cluster cluster = clusters.get(i);
                if (!cluster.contains(places[draw])) {
                    turns = turns == null ? spline.turningPoints(window) : turns;
                    double top = spline.value(cluster.mode());
                    for (double turn : turns) {
                        top = cluster.contains(turn) ? Math.max(top, spline.value(turn)) : top;
                    }
                    heights[i][draw] = curve.link().response(top);
                }
            }
        }
        return heights;
    }

    private static Shape shapeOf(Relief relief, List<Summit> summits) {
        List<Relief.Sides> sides =
                summits.stream().map(summit -> relief.around(summit.mode())).toList();
        double[] clear = IntStream.range(0, summits.size())
                .filter(i -> sides.get(i).rises() && sides.get(i).falls())
                .mapToDouble(i -> summits.get(i).probability())
                .toArray();
        if (clear.length >= MANY_SUMMITS) {
            return Shape.MANY;
        }
        if (Arrays.stream(clear).sum() >= LEAST_FOR_A_PEAK) {
            return summits.size() == 1 ? Shape.SINGLE : Shape.RIVALS;
        }
        return sides.get(0).rises() ? Shape.RISING : sides.get(0).falls() ? Shape.FALLING : Shape.FLAT;
    }

    public Shape shape() {
        return shape;
    }

    /** The most probable summit, and then its rivals down to a probability of 1%. */
    public List<Summit> summits() {
        return summits;
    }
}
