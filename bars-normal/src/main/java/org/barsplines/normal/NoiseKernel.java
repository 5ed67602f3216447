package org.barsplines.normal;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.normal.internal.NoiseSampler;
import org.barsplines.normal.internal.NoiseState;
import org.barsplines.normal.internal.NormalNoise;

/**
 * Every so many iterations, draws the curve and updates the noise given its residuals. That costs O(n), so long data
 * get fewer updates, and fewer still if their noise was nearly always plain in the warm-up.
 */
final class NoiseKernel implements Sampler<NormalState> {
    private static final int SHORTEST_PERIOD = 25;
    private static final int LONGEST_PERIOD = 150;
    private static final int ROWS_PER_ITERATION = 20;
    private static final int PLAIN_SLOWING = 4;
    /** The share of the updates below which other noise counts as rare. */
    private static final double RARE = 0.25;

    private final NormalModel model;
    private final ShrunkLikelihood curve;
    private final NoiseSampler noise;
    /** The period at which updates cost about as much as the knots' steps. */
    private final int balanced;

    private int period;
    private long iterations;
    private long departures;

    NoiseKernel(NormalModel model, ShrunkLikelihood curve, NormalNoise noise) {
        this.model = model;
        this.curve = curve;
        this.noise = new NoiseSampler(noise);
        balanced = Math.max(SHORTEST_PERIOD, model.design().size() / ROWS_PER_ITERATION);
        period = Math.min(LONGEST_PERIOD, balanced);
    }

    @Override
    public void endWarmup() {
        period = RARE * iterations / period > departures + 1 ? PLAIN_SLOWING * balanced : period;
    }

    @Override
    public NormalState step(NormalState state, RandomGenerator random) {
        if (++iterations % period != 0) {
            return state;
        }
        SplineDraw draw = curve.draw(state, random);
        Residuals residuals = new Residuals(model, draw);
        NoiseState next = noise.update(
                draw.noise(),
                residuals.sigma,
                residuals.all(),
                curve.variancePrior(state, residuals.coefficients),
                random);
        departures += next.draw().isPlain() ? 0 : 1;
        return next.draw().isPlain() && draw.noise().isPlain() ? state : curve.under(model.weighing(next), state);
    }
}
