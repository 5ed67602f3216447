package org.barsplines.core.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** One update of the stepping-out slice sampler (Neal 2003), which leaves a univariate density invariant. */
public final class SliceSampler {
    private static final int MAX_STEPS = 64;
    private static final int MAX_SHRINKS = 100;

    private SliceSampler() {}

    /** Returns a step away from 0, the current point. */
    public static double step(DoubleUnaryOperator logDensity, double width, RandomGenerator random) {
        double height = logDensity.applyAsDouble(0) + Variates.logUniform(random);
        double left = -width * random.nextDouble();
        double right = left + width;
        int leftSteps = random.nextInt(MAX_STEPS);
        for (int i = 0; i < leftSteps && logDensity.applyAsDouble(left) > height; i++) {
            left -= width;
        }
        for (int i = leftSteps + 1; i < MAX_STEPS && logDensity.applyAsDouble(right) > height; i++) {
            right += width;
        }
        for (int i = 0; i < MAX_SHRINKS; i++) {
            double point = left + (right - left) * random.nextDouble();
            if (logDensity.applyAsDouble(point) >= height) {
                return point;
            }
            if (point < 0) {
                left = point;
            } else {
                right = point;
            }
        }
        return 0;
    }
}
