package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;

/** Poisson counts with exposures, and with a prior's worth of events spread in proportion to exposure. */
final class PoissonFamily implements Family {
    private static final int SHORTEST_VECTORISED = 48;

    private final double[] counts;

    /** Each bin's own best log rate. Measuring from it keeps the sum small, and the same in any unit. */
    private final double[] anchors;

    private final double[] meansAtAnchors;

    PoissonFamily(double[] observed, double[] exposures, double priorEvents) {
        double totalExposure = Arrays.stream(exposures).sum();
        counts = new double[observed.length];
        Arrays.setAll(counts, i -> observed[i] + priorEvents * exposures[i] / totalExposure);
        meansAtAnchors =
                Arrays.stream(counts).map(count -> count > 0 ? count : 1).toArray();
        anchors = new double[observed.length];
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
            double mean = meansAtAnchors[i] * (vectorised ? curvature[i] : Math.exp(eta[i] - anchors[i]));
            gradient[i] = counts[i] - mean;
            curvature[i] = mean;
            sum += counts[i] * (eta[i] - anchors[i]) + gradient[i];
        }
        return sum;
    }
}
