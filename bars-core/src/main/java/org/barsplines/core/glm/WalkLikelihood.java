package org.barsplines.core.glm;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Scores knots by Laplace's method under {@link GlmPrior#RANDOM_WALK}, given the roughness that it holds for its
 * chain. At the posterior mode β the score is ℓ(β) − ½β′Pβ + ½ ln|P|₊ − ½ ln|B′WB + P|, plus the log density of the
 * log roughness.
 */
final class WalkLikelihood implements Likelihood<Knots, GlmState, SplineDraw> {
    private static final int STEPS_PER_UPDATE = 2;
    private static final double SCAN_RATIO = 3;
    private static final double LEAST_SCANNED = 0.005;

    private final GlmModel model;
    private final Irls irls;
    private final Supplier<WorkingResponse> working;
    final double resolution;
    private Roughness roughness = Roughness.USUAL;

    WalkLikelihood(GlmModel model, Stretch.Source data) {
        working =
                new Lazy<>(() -> data instanceof FamilyStretches rows ? rows.working() : WorkingResponse.onCells(data));
        this.model = model;
        irls = new Irls(data);
        resolution = 1.0 / model.design().distinctCount();
    }

    Roughness roughness() {
        return roughness;
    }

    @Override
    public GlmState refresh(GlmState state, RandomGenerator random) {
        Roughness trial = random.nextInt(STEPS_PER_UPDATE) > 0 ? null : roughness.step(random);
        return trial == null ? state : tryRoughness(trial, state, state.score() + Variates.logUniform(random));
    }

    @Override
    public GlmState tune(GlmState state) {
        GlmState best = state;
        for (double g = Roughness.MOST / 2; g > LEAST_SCANNED; g /= SCAN_RATIO) {
            best = tryRoughness(Roughness.of(g, state.structure()), best, best.score());
        }
        return best;
    }

    /** Moves to another roughness if the state scores at least {@code floor} under it. */
    private GlmState tryRoughness(Roughness trial, GlmState state, double floor) {
        GlmState moved = moveTo(
                state.structure(),
                trial,
                state,
                floor,
                (walk, least) -> Irls.climb(state.maximum.last(), walk, least, GlmModel.SCORE_TOLERANCE));
        return moved == null ? state : moved;
    }

    @Override
    public @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
        Expansion near = current == null ? null : current.maximum.last();
        return moveTo(
                knots,
                roughness,
                current,
                floor,
                (walk, least) -> irls.maximise(knots, walk, near, least, GlmModel.SCORE_TOLERANCE));
    }

    /** Scores knots under a roughness, which it keeps if they reach the floor, given coefficients that fit well. */
    @Nullable
    GlmState moveTo(Knots knots, Roughness trial, double[] coefficients, GlmState current, double floor) {
        return moveTo(
                knots,
                trial,
                current,
                floor,
                (walk, least) ->
                        irls.maximiseFrom(new SplineBasis(knots), coefficients, walk, least, GlmModel.SCORE_TOLERANCE));
    }

    @FunctionalInterface
    private interface Maximiser {
        Irls.@Nullable Maximum under(Walk walk, double floor);
    }

    private @Nullable GlmState moveTo(
            Knots knots, Roughness trial, @Nullable GlmState current, double floor, Maximiser maximiser) {
        double g = trial.g(knots);
        double logHyperprior = Roughness.logDensity(g);
        Irls.Maximum maximum =
                model.admits(knots) ? maximiser.under(new Walk(knots, g, resolution), floor - logHyperprior) : null;
        double score = maximum == null ? Double.NaN : maximum.score() + logHyperprior;
        GlmState state = maximum != null && score >= floor ? model.supported(maximum, score, current) : null;
        roughness = state == null ? roughness : trial;
        return state;
    }

    @Override
    public Surrogate<Knots, GlmState, ?> surrogate(GlmState near) {
        return new WalkSurrogate(this, model, working.get().after(near.maximum.last()));
    }

    @Override
    public SplineDraw draw(GlmState state, RandomGenerator random) {
        return model.draw(new Conditional(state.maximum, drawn -> true), random);
    }
}
