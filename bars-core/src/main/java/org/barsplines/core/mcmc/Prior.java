package org.barsplines.core.mcmc;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.internal.LogSums;

/**
 * The prior on whole structures: their size, and their parts given the size.
 *
 * @param <S> the structure
 */
@FunctionalInterface
public interface Prior<S> {
    /** The log density up to a constant; negative infinity outside the support. */
    double logDensity(S structure);

    /** The prior under which the size follows {@code sizes} and the parts are independent. */
    static <S extends Structure> Prior<S> independentParts(SizePrior sizes, ToDoubleFunction<S> sumOfLogDensities) {
        // A set of k parts arises from k! sequences of them.
        double[] logSize = new double[sizes.max() + 1];
        Arrays.setAll(logSize, k -> sizes.logProbability(k) + LogSums.logFactorial(k));
        return structure -> structure.size() < logSize.length
                ? logSize[structure.size()] + sumOfLogDensities.applyAsDouble(structure)
                : Double.NEGATIVE_INFINITY;
    }
}
