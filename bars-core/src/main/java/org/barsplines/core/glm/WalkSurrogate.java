package org.barsplines.core.glm;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * {@link WalkLikelihood} with the log-likelihood taken to second order about one curve. That makes it a weighted
 * regression, whose step costs O(log n + k).
 */
final class WalkSurrogate implements Surrogate<Knots, GlmState, WalkSurrogate.State> {
    private static final int STEPS_PER_UPDATE = 3;

    /** Only a basis function that spans fewer points is likely to lack support. The true likelihood tests them all. */
    private static final double SURELY_SUPPORTED = 4;

    /** A true step costs about so many cheap ones, and one more for so many rows. */
    private static final double LEAST_CHEAPNESS = 2.5;

    private static final double ROWS_PER_CHEAP_STEP = 200;

    private final WalkLikelihood exact;
    private final GlmModel model;
    private final WorkingResponse.Regression data;
    private Roughness roughness = Roughness.USUAL;

    /** The equations of whichever knots were last tested for support, which share most parts with the next. */
    private @Nullable NormalEquations unweighted;

    record State(Knots structure, NormalEquations equations, BandedCholesky factor, double score)
            implements Scored<Knots> {}

    WalkSurrogate(WalkLikelihood exact, GlmModel model, WorkingResponse.Regression data) {
        this.exact = exact;
        this.model = model;
        this.data = data;
    }

    @Override
    public double cheapness() {
        return LEAST_CHEAPNESS + model.rows() / ROWS_PER_CHEAP_STEP;
    }

    @Override
    public @Nullable State shadow(GlmState state) {
        roughness = exact.roughness();
        unweighted = state.unweighted;
        return score(state.structure());
    }

    @Override
    public @Nullable GlmState lift(State end, GlmState from, double floor) {
        double[] coefficients = end.factor.solve(end.equations.projection(0));
        Arrays.setAll(coefficients, i -> coefficients[i] + data.level());
        return exact.moveTo(end.structure, roughness, coefficients, from, floor);
    }

    @Override
    public State refresh(State state, RandomGenerator random) {
        Roughness trial = random.nextInt(STEPS_PER_UPDATE) > 0 ? null : roughness.step(random);
        State next = trial == null ? null : score(state.structure, state.equations, trial);
        if (trial == null || next == null || !(next.score >= state.score + Variates.logUniform(random))) {
            return state;
        }
        roughness = trial;
        return next;
    }

    @Override
    public @Nullable State score(Knots knots, @Nullable State current, double floor) {
        if (!model.admits(knots)) {
            return null;
        }
        NormalEquations equations = new NormalEquations(data.tree(), knots, current == null ? null : current.equations);
        State state = score(knots, equations, roughness);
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
        return new State(knots, equations, factor, gain + walk.volume(factor) + Roughness.logDensity(g));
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
