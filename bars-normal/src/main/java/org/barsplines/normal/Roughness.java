package org.barsplines.normal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.noise.Points;

/** What neighbouring points show of the noise before any curve is fitted. */
final class Roughness {
    /** The median size of a Normal variate. */
    static final double PER_SIGMA = 0.6745;

    /** σ(x) may fall to about this share of the usual noise. */
    private static final double LEAST_SIGMA = 1e-3;

    private static final int WINDOW = 5;

    /** A robust guess at σ, from second differences; 0 if there are none to speak of. */
    final double sigma;

    private final double[] y;
    private final Points points;

    /** The values are in order of x. */
    Roughness(double[] y, Points points) {
        this.y = y;
        this.points = points;
        double[] bends = IntStream.range(1, y.length - 1)
                .mapToDouble(i -> points.root(i) * Math.abs(y[i - 1] - 2 * y[i] + y[i + 1]))
                .filter(bend -> bend > Weighing.RESOLVABLE_SHARE)
                .toArray();
        sigma = bends.length == 0 ? 0 : Selection.select(bends, bends.length / 2) / (PER_SIGMA * Math.sqrt(6));
    }

    /** Each point's second difference, scaled to the size of independent noise. The ends borrow their neighbours'. */
    double[] bends() {
        double[] bends = new double[y.length];
        Arrays.setAll(bends, row -> {
            int i = Math.max(1, Math.min(y.length - 2, row));
            return (y[i - 1] - 2 * y[i] + y[i + 1]) / Math.sqrt(6);
        });
        return bends;
    }

    /** The variance that recording y in whole steps adds, or a small share of the noise if that is more. */
    double rounding(double step) {
        return Math.max(step * step / 12, Math.pow(LEAST_SIGMA * sigma + Weighing.RESOLVABLE_SHARE, 2));
    }

    /**
     * How many σ each point lies from the median of its neighbourhood. One or two wild points stand out; a jump, or a
     * peak of three points or more, does not.
     */
    double[] spikes() {
        double[] spikes = new double[y.length];
        double[] window = new double[WINDOW];
        for (int i = 0; i < y.length && sigma > 0; i++) {
            System.arraycopy(y, Math.max(0, Math.min(y.length - WINDOW, i - WINDOW / 2)), window, 0, WINDOW);
            spikes[i] = points.root(i) * Math.abs(y[i] - Selection.select(window, WINDOW / 2)) / sigma;
        }
        return spikes;
    }
}
