package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.glm.Family;

/** Poisson counts with exposures, and with a prior's worth of events spread in proportion to exposure. */
final class PoissonFamily implements Family {
    private final double[] counts;
    private final double[] exposures;
    /** Each bin's own best log rate. Measuring from it keeps the sum small, and the same in any unit. */
    private final double[] anchors;

    PoissonFamily(double[] observed, double[] exposures, double priorEvents) {
        this.exposures = exposures;
        double totalExposure = Arrays.stream(exposures).sum();
        counts = new double[observed.length];
        Arrays.setAll(counts, i -> observed[i] + priorEvents * exposures[i] / totalExposure);
        anchors = new double[observed.length];
        Arrays.setAll(anchors, i -> counts[i] > 0 ? Math.log(counts[i] / exposures[i]) - 1 : 0);
    }

    @Override
    public double evaluate(int from, int to, double[] eta, double[] gradient, double[] curvature) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double mean = exposures[i] * Math.exp(eta[i]);
            gradient[i] = counts[i] - mean;
            curvature[i] = mean;
            sum += counts[i] * (eta[i] - anchors[i]) - mean;
        }
        return sum;
    }
}
