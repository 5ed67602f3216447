package org.barsplines.msim.internal.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.internal.curve.Curve;

/**
 * Finds the stretches of x in which all curves are noisier than elsewhere. It goes by how much the curves differ in
 * each point's distance from the line through its neighbours, which a smooth shape hardly affects.
 */
public final class Roughness {
    private static final int MOST_STRETCHES = 24;
    private static final int FEWEST_POINTS = 60;
    /** The ratio of standard deviations that chance seldom reaches with so many points. */
    private static final double CLEAR = 1.6;

    /** Noise that is local is seldom Normal, and a median misses its tails. */
    private static final double ALLOWANCE = 2;

    private static final double SD_PER_MEDIAN_DEVIATION = 1.4826;

    private Roughness() {}

    public static Resolution resolution(List<Curve> curves, int bins) {
        double[] x =
                curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)).toArray();
        double[] distances = curves.stream()
                .flatMapToDouble(curve -> IntStream.range(0, curve.x.length).mapToDouble(j -> distance(curve, j)))
                .toArray();
        int[] order = Sorting.order(x);
        int size = Math.max(FEWEST_POINTS, x.length / MOST_STRETCHES);
        List<Double> edges = new ArrayList<>();
        List<Double> variances = new ArrayList<>();
        for (int from = 0, to = size; from < x.length; to++) {
            if (to >= x.length || (to <= x.length - size && x[order[to]] > x[order[to - 1]])) {
                to = Math.min(to, x.length);
                variances.add(robustVariance(Sorting.permute(distances, Arrays.copyOfRange(order, from, to))));
                if (to < x.length) {
                    edges.add((x[order[to - 1]] + x[order[to]]) / 2);
                }
                from = to;
                to += size - 1;
            }
        }
        double usual = Sample.of(
                        variances.stream().mapToDouble(variance -> variance).toArray())
                .quantile(0.5);
        return new Resolution(
                bins,
                edges,
                variances.stream()
                        .map(variance -> variance > CLEAR * CLEAR * usual ? ALLOWANCE * (variance - usual) : 0)
                        .toList());
    }

    /** Scaled to have the variance of one point. An end takes its neighbour's. */
    private static double distance(Curve curve, int point) {
        if (curve.x.length < 3) {
            return 0;
        }
        int j = Math.max(1, Math.min(curve.x.length - 2, point));
        double gap = curve.x[j + 1] - curve.x[j - 1];
        double share = gap > 0 ? (curve.x[j] - curve.x[j - 1]) / gap : 0.5;
        return (curve.y[j] - (1 - share) * curve.y[j - 1] - share * curve.y[j + 1])
                / Math.sqrt(1 + share * share + (1 - share) * (1 - share));
    }

    private static double robustVariance(double[] values) {
        double median = Sample.of(values).quantile(0.5);
        double deviation = Sample.of(Arrays.stream(values)
                        .map(value -> Math.abs(value - median))
                        .toArray())
                .quantile(0.5);
        return Math.pow(SD_PER_MEDIAN_DEVIATION * deviation, 2);
    }
}
