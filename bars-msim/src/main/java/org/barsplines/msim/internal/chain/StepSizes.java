package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;

/** The sizes of several one-dimensional random walks, each tuned in the warm-up until 4 steps in 10 are accepted. */
final class StepSizes {
    private static final double GROWTH = Math.exp(0.06);
    private static final double SHRINKAGE = Math.exp(-0.04);

    private final double[] sizes;

    StepSizes(int count, double start) {
        sizes = new double[count];
        Arrays.fill(sizes, start);
    }

    StepSizes copy() {
        StepSizes copy = new StepSizes(sizes.length, 0);
        System.arraycopy(sizes, 0, copy.sizes, 0, sizes.length);
        return copy;
    }

    double draw(int walk, RandomGenerator random) {
        return sizes[walk] * random.nextGaussian();
    }

    /** Makes the Metropolis decision. */
    boolean accepts(int walk, double logRatio, boolean warmup, RandomGenerator random) {
        boolean accepted = Variates.logUniform(random) < logRatio;
        if (warmup) {
            sizes[walk] *= accepted ? GROWTH : SHRINKAGE;
        }
        return accepted;
    }
}
