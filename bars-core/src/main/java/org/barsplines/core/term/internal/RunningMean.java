package org.barsplines.core.term.internal;

import java.util.function.Supplier;
import org.barsplines.core.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The predictor that a chain has lately had. It is tuning, so it stands still after the warm-up. */
public final class RunningMean {
    /** The share of the earlier values. */
    private static final double MEMORY = 0.8;

    private double @Nullable [] mean;
    private boolean frozen;

    /** The mean, having taken in another value unless it is frozen. The caller must not change it. */
    public double[] after(Supplier<double[]> latest) {
        if (mean == null) {
            mean = latest.get();
        } else if (!frozen) {
            mean = Vectors.add(Vectors.scale(mean.clone(), MEMORY), 1 - MEMORY, latest.get());
        }
        return mean;
    }

    public void freeze() {
        frozen = true;
    }

    public boolean isFrozen() {
        return frozen;
    }
}
