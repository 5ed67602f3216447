package org.barsplines.bench.study;

import java.util.random.RandomGenerator;
import org.barsplines.bench.Simulate;
import org.barsplines.core.spline.Domain;

/**
 * A true curve on [0, 1], and how data are drawn from it. Any public class that implements this can be named in
 * {@code --designs}.
 */
@FunctionalInterface
public interface TestFunction {
    double value(double x);

    /** The number of evenly spaced points. */
    default int size() {
        return 200;
    }

    /** 0 for Normal noise of variance 1; otherwise the curve is a rate, and this is the exposure of each count. */
    default double exposure() {
        return 0;
    }

    default Replicate simulate(RandomGenerator random) {
        return Simulate.plain(new Domain(0, 1).grid(size()), this::value, 1, exposure(), random);
    }
}
