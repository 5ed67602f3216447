package org.barsplines.normal;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.noise.NoiseSampler;
import org.barsplines.core.internal.noise.NoiseState;
import org.barsplines.core.internal.noise.NormalNoise;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Every so many knot steps, draws the curve and updates the noise given its residuals, which costs O(n). */
final class NoisyLikelihood implements Likelihood<Knots, NormalState, SplineDraw> {
    private static final int POINTS_PER_STEP = 20;
    private static final int FEWEST_STEPS = 25;
    private static final int USUAL_STEPS = 150;

    /** A run that goes on for long does so for its knots, so on long data the sweeps then come more rarely. */
    private static final int AGE_PER_STEP = 200;

    private final NormalModel model;
    private final ShrunkLikelihood curve;
    private final NoiseSampler noise;
    private final int mostSteps;
    private long age;
    private long nextSweep;
    private @Nullable SmoothSurrogate surrogate;
    private long nextSurrogate;

    NoisyLikelihood(NormalModel model, NormalNoise noise, Weighing start) {
        this.model = model;
        this.noise = new NoiseSampler(noise);
        curve = model.shrunk(start);
        mostSteps = Math.max(FEWEST_STEPS, model.design().size() / POINTS_PER_STEP);
        nextSweep = Math.min(mostSteps, USUAL_STEPS);
    }

    @Override
    public NormalState refresh(NormalState state, RandomGenerator random) {
        if (++age < nextSweep) {
            return curve.refresh(state, random);
        }
        nextSweep = age + Math.min(mostSteps, Math.max(USUAL_STEPS, age / AGE_PER_STEP));
        SplineDraw draw = curve.draw(state, random);
        Residuals residuals = new Residuals(model, draw);
        NoiseState next = noise.update(
                draw.noise(),
                residuals.sigma,
                residuals.all(),
                curve.variancePrior(state, residuals.coefficients),
                curve.allowsPersistence(),
                random);
        return next.draw().isPlain() && draw.noise().isPlain()
                ? state
                : curve.reweigh(state, new Weighing(model, next));
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        return curve.score(knots, current, floor);
    }

    /** It costs about a sweep, so it is made afresh ever more rarely. */
    @Override
    public @Nullable Surrogate<Knots, NormalState, ?> surrogate(NormalState near) {
        if (age >= nextSurrogate && mostSteps >= USUAL_STEPS) {
            nextSurrogate = 2 * age + USUAL_STEPS;
            SmoothSurrogate fresh = SmoothSurrogate.near(near, model, curve, () -> age++);
            surrogate = fresh == null ? surrogate : fresh;
        }
        return surrogate;
    }

    @Override
    public NormalState tune(NormalState state) {
        return curve.tune(state);
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        return curve.draw(state, random);
    }
}
