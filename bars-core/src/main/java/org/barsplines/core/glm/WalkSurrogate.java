package org.barsplines.core.glm;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/**
 * {@link WalkLikelihood} with the log-likelihood taken to second order about one curve. That makes it a weighted
 * regression, whose step costs O(log n + k).
 */
final class WalkSurrogate implements Likelihood<Knots, WalkSurrogate.State, Knots> {
    private static final int STEPS_PER_UPDATE = 3;

    /** Only a basis function that spans fewer points is likely to lack support. The true likelihood tests them all. */
    private static final double SURELY_SUPPORTED = 4;

    private final WalkLikelihood exact;
    private final GlmModel model;
    private final WorkingResponse.Regression data;

    /** The equations of whichever knots were last tested for support, which share most parts with the next. */
    private @Nullable NormalEquations unweighted;

    record State(Knots structure, Roughness roughness, NormalEquations equations, BandedCholesky factor, double score)
            implements Scored<Knots> {}

    WalkSurrogate(WalkLikelihood exact, GlmModel model, WorkingResponse.Regression data) {
        this.exact = exact;
        this.model = model;
        this.data = data;
    }

    /** Takes over a true state; null if it has probability zero here. */
    @Nullable
    State shadow(GlmState state) {
        unweighted = state.unweighted;
        return score(state.structure(), new NormalEquations(data.tree(), state.structure(), null), state.roughness);
    }

    /** Hands a state back to the true likelihood; null if it scores below the floor there. */
    @Nullable
    GlmState lift(State end, GlmState from, double floor) {
        double[] coefficients = end.factor.solve(end.equations.projection(0));
        Arrays.setAll(coefficients, i -> coefficients[i] + data.level());
        return exact.score(end.structure, end.roughness, coefficients, from, floor);
    }

    /** The kernel of the roughness, which is reversible. */
    State moveRoughness(State state, RandomGenerator random) {
        Roughness trial = random.nextInt(STEPS_PER_UPDATE) > 0 ? null : state.roughness.step(random);
        State next = trial == null ? null : score(state.structure, state.equations, trial);
        return next != null && next.score >= state.score + Variates.logUniform(random) ? next : state;
    }

    /** Coefficients are drawn only from true states. */
    @Override
    public Knots draw(State state, RandomGenerator random) {
        return state.structure;
    }

    @Override
    public @Nullable State score(Knots knots, @Nullable State current, double floor) {
        if (!model.admits(knots)) {
            return null;
        }
        NormalEquations equations = new NormalEquations(data.tree(), knots, current == null ? null : current.equations);
        State state = score(knots, equations, current == null ? Roughness.USUAL : current.roughness);
        return state != null && state.score >= floor && seemsSupported(knots) ? state : null;
    }

    private @Nullable State score(Knots knots, NormalEquations equations, Roughness under) {
        double g = under.g(knots);
        Walk walk = new Walk(knots, g, exact.resolution);
        double[] band = equations.gram();
        walk.addPrecision(band);
        BandedCholesky factor = BandedCholesky.of(band);
        if (factor == null) {
            return null;
        }
        double gain = factor.inverseForm(equations.projection(0)) / 2;
        return new State(knots, under, equations, factor, gain + walk.volume(factor) + Roughness.logDensity(g));
    }

    private boolean seemsSupported(Knots knots) {
        for (int function = 0; model.rows() > 0 && function < knots.size() + 2; function++) {
            if (Walk.span(knots, function) < SURELY_SUPPORTED * exact.resolution) {
                NormalEquations tested = model.support(knots, unweighted);
                unweighted = tested == null ? unweighted : tested;
                return tested != null;
            }
        }
        return true;
    }
}
