package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/**
 * Scores knots by Laplace's method under {@link GlmPrior#RANDOM_WALK}, given the roughness that the state
 * holds. At the posterior mode β the score is ℓ(β) − ½β′Pβ + ½ ln|P|₊ − ½ ln|B′WB + P|, plus the log density of the
 * log roughness.
 */
final class WalkLikelihood extends GlmLikelihood {
    private static final int STEPS_PER_UPDATE = 2;
    private static final double SCAN_RATIO = 3;
    private static final double LEAST_SCANNED = 0.005;

    final double resolution;

    private final WorkingResponse working = new WorkingResponse();

    WalkLikelihood(GlmModel model, Stretch.Source data) {
        super(model, data);
        resolution = 1.0 / model.design().distinctCount();
    }

    /** The kernel of the roughness. */
    GlmState moveRoughness(GlmState state, RandomGenerator random) {
        Roughness trial = random.nextInt(STEPS_PER_UPDATE) > 0 ? null : state.roughness.step(random);
        return trial == null ? state : tryRoughness(trial, state, state.score() + Variates.logUniform(random));
    }

    GlmState tune(GlmState state) {
        GlmState best = state;
        for (double g = Roughness.MOST / 2; g > LEAST_SCANNED; g /= SCAN_RATIO) {
            best = tryRoughness(Roughness.of(g, state.structure()), best, best.score());
        }
        return best;
    }

    /** Moves to another roughness if the state scores at least {@code floor} under it. */
    private GlmState tryRoughness(Roughness trial, GlmState state, double floor) {
        GlmState moved = score(
                state.structure(),
                trial,
                state.noise(),
                state,
                floor,
                (walk, least) -> Irls.climb(state.maximum.last(), walk, least, GlmModel.SCORE_TOLERANCE));
        return moved == null ? state : moved;
    }

    @Override
    @Nullable
    GlmState score(Knots knots, NoiseDraw noise, @Nullable GlmState current, double floor) {
        Expansion near = current == null ? null : current.maximum.last();
        return score(
                knots,
                current == null ? Roughness.USUAL : current.roughness,
                noise,
                current,
                floor,
                (walk, least) -> irls(noise).maximise(knots, walk, near, least, GlmModel.SCORE_TOLERANCE));
    }

    /** Scores knots under a roughness, given coefficients that fit well. */
    @Nullable
    GlmState score(Knots knots, Roughness roughness, double[] coefficients, GlmState current, double floor) {
        return score(
                knots,
                roughness,
                current.noise(),
                current,
                floor,
                (walk, least) -> irls(current.noise())
                        .maximiseFrom(new SplineBasis(knots), coefficients, walk, least, GlmModel.SCORE_TOLERANCE));
    }

    @FunctionalInterface
    private interface Maximiser {
        Irls.@Nullable Maximum under(Walk walk, double floor);
    }

    private @Nullable GlmState score(
            Knots knots,
            Roughness roughness,
            NoiseDraw noise,
            @Nullable GlmState current,
            double floor,
            Maximiser maximiser) {
        double g = roughness.g(knots);
        double logHyperprior = Roughness.logDensity(g);
        Irls.Maximum maximum =
                model.admits(knots) ? maximiser.under(new Walk(knots, g, resolution), floor - logHyperprior) : null;
        double score = maximum == null ? Double.NaN : maximum.score() + logHyperprior;
        return maximum != null && score >= floor ? model.supported(maximum, roughness, noise, score, current) : null;
    }

    /** A cheaper likelihood that is close to this one around a state and those given earlier. */
    WalkSurrogate surrogate(GlmState near) {
        return new WalkSurrogate(
                this,
                model,
                working.after(near.maximum.last(), irls(near.noise()).rows()));
    }

    @Override
    public SplineDraw draw(GlmState state, RandomGenerator random) {
        return model.draw(new Conditional(state.maximum, drawn -> true), state.noise(), random);
    }
}
