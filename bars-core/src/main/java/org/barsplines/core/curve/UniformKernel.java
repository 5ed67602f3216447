package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.knots.KnotKernel;

/** Proposes any position, wherever the source is. */
final class UniformKernel implements KnotKernel {
    @Override
    public double draw(double source, RandomGenerator random) {
        return random.nextDouble();
    }

    @Override
    public double density(double target, double source) {
        return 1;
    }
}
