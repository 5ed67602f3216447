package org.barsplines.core.term.internal;

import java.util.random.RandomGenerator;

/** Updates some of the noise given the predictor. An instance serves one chain. */
@FunctionalInterface
public interface NoiseBlock {
    /**
     * The rows under the next state of the noise.
     *
     * @param sigma their scale, which the block may move on the way, since the next term integrates it out
     * @param prior what the terms' coefficients say of σ²
     */
    Rows update(Rows rows, double[] predictor, double sigma, VariancePrior prior, RandomGenerator random);

    /** Ends any adaptation. */
    default void endWarmup() {}
}
