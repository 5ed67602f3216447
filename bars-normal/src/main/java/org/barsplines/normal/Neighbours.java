package org.barsplines.normal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Regression;

/** What neighbouring points show of the noise before any curve is fitted. */
final class Neighbours {
    /** The median size of a Normal variate. */
    static final double PER_SIGMA = 0.6745;

    /** σ(x) may fall to about this share of the usual noise. */
    private static final double LEAST_SIGMA = 1e-3;

    /** A point is compared with so many neighbours on each side. */
    private static final int REACH = 2;

    /** A robust guess at σ, from second differences; 0 if there are none to speak of. */
    final double sigma;

    private final double[] y;

    /** The values are in order of x. */
    Neighbours(double[] y, Points points) {
        this.y = y;
        double[] bends = IntStream.range(1, y.length - 1)
                .mapToDouble(i -> points.root(i) * Math.abs(y[i - 1] - 2 * y[i] + y[i + 1]))
                .filter(bend -> bend > Regression.RESOLVABLE_SHARE)
                .toArray();
        sigma = bends.length == 0 ? 0 : Selection.select(bends, bends.length / 2) / (PER_SIGMA * Math.sqrt(6));
    }

    /** The variance that recording y in whole steps adds, or a small share of the noise if that is more. */
    double rounding(double step) {
        return Math.max(step * step / 12, Math.pow(LEAST_SIGMA * sigma + Regression.RESOLVABLE_SHARE, 2));
    }

    /**
     * How far each point lies from the median of its neighbours. One or two wild points stand out, as does a noisy
     * stretch; a jump, or a peak of several points, hardly does.
     */
    double[] departures() {
        double[] departures = new double[y.length];
        Arrays.setAll(departures, i -> {
            int first = Math.max(0, Math.min(y.length - 2 * REACH - 1, i - REACH));
            double[] others = IntStream.rangeClosed(first, first + 2 * REACH)
                    .filter(j -> j != i)
                    .mapToDouble(j -> y[j])
                    .sorted()
                    .toArray();
            return y[i] - (others[REACH - 1] + others[REACH]) / 2;
        });
        return departures;
    }
}
