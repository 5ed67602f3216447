package org.barsplines.normal.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;

/** Lends this module's tests the priors that the core keeps to its package, so that they need not repeat them. */
public final class NoisePrior {
    private NoisePrior() {}

    /** That of the walk of σ(x). */
    public static double resolution(NormalNoise model) {
        return model.cells.resolution();
    }

    /** Adds a correlation or heavy tails, with parameters from their prior. */
    public static NoiseDraw with(NormalNoise model, NoiseDraw draw, NoiseKind kind, RandomGenerator random) {
        return model.with(draw, kind, Variates.normals(model.dimension(kind), random));
    }
}
