package org.barsplines.core.glm;

import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** The knots, the walk's roughness and the noise, with the best coefficients under them and their score. */
public final class GlmState implements Scored<Knots> {
    final Irls.Maximum maximum;
    final Roughness roughness;
    final @Nullable NormalEquations unweighted;
    private final NoiseDraw noise;
    private final double score;

    GlmState(
            Irls.Maximum maximum,
            Roughness roughness,
            NoiseDraw noise,
            @Nullable NormalEquations unweighted,
            double score) {
        this.maximum = maximum;
        this.roughness = roughness;
        this.noise = noise;
        this.unweighted = unweighted;
        this.score = score;
    }

    @Override
    public Knots structure() {
        return maximum.last().basis.knots();
    }

    @Override
    public double score() {
        return score;
    }

    public NoiseDraw noise() {
        return noise;
    }
}
