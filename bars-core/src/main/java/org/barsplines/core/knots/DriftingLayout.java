package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;

/** Gaps whose logarithms take a random walk, so that each is like its neighbours, as those of a chirp are. */
final class DriftingLayout implements Layout {
    private static final double STEP = 0.4;
    private static final double LOG_CONSTANT = Math.log(STEP * Math.sqrt(2 * Math.PI));

    /** The Jacobian of the steps with respect to the knots is 1/Π gap. */
    @Override
    public double logDensity(Knots knots, double logGaps) {
        double squares = 0;
        for (int i = 1; i <= knots.size(); i++) {
            double step = Math.log((knots.edge(i + 1) - knots.edge(i)) / (knots.edge(i) - knots.edge(i - 1)));
            squares += step * step;
        }
        return -squares / (2 * STEP * STEP) - knots.size() * LOG_CONSTANT - logGaps;
    }

    @Override
    public double[] gaps(int size, RandomGenerator random) {
        double[] gaps = new double[size + 1];
        gaps[0] = 1;
        for (int i = 1; i <= size; i++) {
            gaps[i] = gaps[i - 1] * Math.exp(STEP * random.nextGaussian());
        }
        return gaps;
    }
}
