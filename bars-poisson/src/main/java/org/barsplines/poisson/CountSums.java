package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;

/** The likelihood of many counts, in loops that are vectorised. */
final class CountSums implements Family {
    private static final int SHORTEST_VECTORISED = 48;

    private final double[] counts;
    private final double excess;

    /** Each row's own best log rate. Measuring from it keeps the sum small, and the same in any unit. */
    private final double[] anchors;

    private final double[] meansAtAnchors;

    /** The sum of {@link CountLaw}'s kernels. */
    CountSums(double[] counts, double[] exposures, double excess) {
        this.counts = counts;
        this.excess = excess;
        meansAtAnchors = Arrays.stream(counts).map(CountLaw::anchor).toArray();
        anchors = new double[counts.length];
        Arrays.setAll(anchors, i -> Math.log(meansAtAnchors[i] / exposures[i]));
    }

    @Override
    public double evaluate(int from, int to, double[] eta, double[] gradient, double[] curvature) {
        boolean vectorised = to - from >= SHORTEST_VECTORISED;
        if (vectorised) {
            for (int i = from; i < to; i++) {
                curvature[i] = eta[i] - anchors[i];
            }
            Exponentials.inPlace(curvature, from, to);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            double mean = meansAtAnchors[i] * (vectorised ? curvature[i] : Exponentials.of(eta[i] - anchors[i]));
            sum += counts[i] * (eta[i] - anchors[i]);
            if (excess == 0) {
                gradient[i] = counts[i] - mean;
                curvature[i] = mean;
                sum += gradient[i];
            } else {
                double damping = 1 / (1 + excess * mean);
                gradient[i] = (counts[i] - mean) * damping;
                curvature[i] = mean * damping * (1 + excess * counts[i]) * damping;
                sum += (counts[i] + 1 / excess) * Math.log((1 + excess * counts[i]) * damping);
            }
        }
        return sum;
    }
}
