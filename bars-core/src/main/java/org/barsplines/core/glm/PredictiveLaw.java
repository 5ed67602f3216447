package org.barsplines.core.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;

/** The law of a new row of a family, which is the mean of its laws over the posterior. Immutable. */
public final class PredictiveLaw {
    /** So many draws stand for all. They crowd in the tails of the predictor, which decide an interval's ends. */
    private static final int NODES = 48;

    private static final int CANDIDATES = 10 * NODES;

    private final ResponseFamily family;
    private final double[] dispersions;
    private final int[] draws;
    private final List<Law> laws;

    /** The ranks that part the runs of draws, for each of which its middle one stands. */
    private final int[] edges;

    /** Takes {@link FamilyFit#dispersion}'s draws. */
    public PredictiveLaw(ResponseFamily family, double[] dispersions) {
        this.family = family;
        this.dispersions = dispersions.clone();
        int count = Math.min(CANDIDATES, dispersions.length);
        draws = IntStream.range(0, count)
                .map(i -> (int) ((long) i * dispersions.length / count))
                .toArray();
        edges = IntStream.rangeClosed(0, NODES)
                .map(node -> (int) Math.rint(count * (1 - Math.cos(Math.PI * node / NODES)) / 2))
                .distinct()
                .toArray();
        laws = Arrays.stream(draws)
                .mapToObj(draw -> family.law(dispersions[draw]))
                .toList();
    }

    /** The equal-tailed interval of each of some rows, given their sizes and every draw's predictor in them. */
    public List<Estimate> intervals(double[] sizes, Pointwise.Values predictor, double level) {
        List<Estimate> intervals = new ArrayList<>();
        for (int from = 0; from < sizes.length; from += CANDIDATES) {
            int first = from;
            int end = Math.min(sizes.length, from + CANDIDATES);
            double[][] values = Arrays.stream(draws)
                    .mapToObj(draw -> predictor.of(draw, first, end))
                    .toArray(double[][]::new);
            for (int row = from; row < end; row++) {
                int place = row - from;
                double[] etas =
                        Arrays.stream(values).mapToDouble(own -> own[place]).toArray();
                intervals.add(interval(sizes[row], etas, Checks.level(level)));
            }
        }
        return intervals;
    }

    /** The quantile of a row under one draw, given that draw's mean for a row of size 1. */
    public double quantile(int draw, double size, double mean, double probability) {
        Law law = family.law(dispersions[draw]);
        double eta = family.link().inverse(mean);
        return size == 0 ? 0 : quantile(y -> law.probability(y, size, eta, 1), probability, size, size * mean);
    }

    private Estimate interval(double size, double[] etas, double level) {
        if (size == 0) {
            return new Estimate(0, 0, 0);
        }
        int[] order = Sorting.order(etas);
        DoubleUnaryOperator below = y -> {
            double sum = 0;
            for (int node = 1; node < edges.length; node++) {
                int i = order[(edges[node - 1] + edges[node]) / 2];
                sum += (edges[node] - edges[node - 1]) * laws.get(i).probability(y, size, etas[i], 1);
            }
            return sum / order.length;
        };
        double mean = size
                * Moments.mean(Arrays.stream(etas).map(family.link()::response).toArray());
        return new Estimate(
                mean, quantile(below, (1 - level) / 2, size, mean), quantile(below, (1 + level) / 2, size, mean));
    }

    /** By bisection on the link's scale, on which y has no bounds. */
    private double quantile(DoubleUnaryOperator below, double probability, double size, double mean) {
        Link link = family.link();
        DoubleUnaryOperator y =
                eta -> family.isDiscrete() ? Math.rint(size * link.response(eta)) : size * link.response(eta);
        double centre = Math.max(-700, Math.min(700, link.inverse(mean / size)));
        double reach = 1e-3;
        while (reach < 100
                && (below.applyAsDouble(y.applyAsDouble(centre - reach)) >= probability
                        || below.applyAsDouble(y.applyAsDouble(centre + reach)) < probability)) {
            reach *= 10;
        }
        double low = centre - reach;
        double high = centre + reach;
        for (int step = 0;
                step < 22 && y.applyAsDouble(high) - y.applyAsDouble(low) > (family.isDiscrete() ? 1 : 0);
                step++) {
            double middle = (low + high) / 2;
            boolean reached = below.applyAsDouble(y.applyAsDouble(middle)) >= probability;
            low = reached ? low : middle;
            high = reached ? middle : high;
        }
        return y.applyAsDouble(below.applyAsDouble(y.applyAsDouble(low)) >= probability ? low : high);
    }
}
