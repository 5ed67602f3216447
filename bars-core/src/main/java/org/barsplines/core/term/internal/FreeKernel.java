package org.barsplines.core.term.internal;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of a term whose coefficients can be integrated out.
 *
 * <p>Where the rows are not Normal, most steps are taken on their Normal stand-in. The end of a run of those is
 * proposed to the true score, which leaves the posterior unchanged (Liu 2001, section 9.4). The other runs are of true
 * steps, and reach what the stand-in misjudges. During the warm-up the stand-in follows the chain, and the share of its
 * runs that are refused decides how many true ones there are.
 */
public final class FreeKernel implements TermKernel {
    private static final int STEPS_PER_SHRINKAGE = 5;
    private static final int TRUE_RUN = 20;

    /** The shares of true runs beside a good stand-in, and beside one of which over a quarter is refused. */
    private static final double FEW_TRUE = 1 / 16.0;

    private static final double MANY_TRUE = 2 / 3.0;

    private final Prior<Knots> prior;
    private final Proposal<Knots> proposal;
    private final RunningMean usual = new RunningMean();
    private @Nullable Sampler<TermState> knots;
    private @Nullable TermData approximated;
    private @Nullable TermData standIn;

    /** The runs of the warm-up, with a few imagined ones that were not refused. */
    private int runs = 4;

    private int refusals;

    public FreeKernel(Prior<Knots> prior, Proposal<Knots> proposal) {
        this.prior = prior;
        this.proposal = proposal;
    }

    @Override
    public void endWarmup() {
        usual.freeze();
    }

    /** Every run is reversible, since it reads the same backwards. */
    @Override
    public TermState run(TermState state, int steps, RandomGenerator random) {
        if (!(state.data() instanceof TermData.Approximable data)) {
            return steps(state, steps, random);
        }
        TermState shadow = random.nextDouble() < (4 * refusals > runs ? MANY_TRUE : FEW_TRUE)
                ? null
                : state.on(standIn(data, state), Double.NEGATIVE_INFINITY);
        if (shadow == null) {
            return steps(state, Math.min(steps, TRUE_RUN), random);
        }
        TermState end = steps(shadow, steps, random);
        TermState lifted = end.on(data, state.score() + Variates.logUniform(random) + end.score() - shadow.score());
        runs += usual.isFrozen() ? 0 : 1;
        refusals += usual.isFrozen() || lifted != null ? 0 : 1;
        return lifted == null ? state : lifted;
    }

    @SuppressWarnings("ReferenceEquality") // The very same data keep their stand-in.
    private TermData standIn(TermData.Approximable data, TermState state) {
        if (standIn == null || data != approximated || !usual.isFrozen()) {
            approximated = data;
            standIn = data.about(usual.after(() -> data.predictor(state.marginal())));
        }
        return standIn;
    }

    private TermState steps(TermState start, int steps, RandomGenerator random) {
        knots = knots != null ? knots : new ReversibleJump<>(start.likelihood(), prior, proposal);
        TermState state = start;
        for (int step = 0; step < steps; step++) {
            state = moveShrinkage(knots.step(moveShrinkage(state, random), random), random);
        }
        return state;
    }

    private static TermState moveShrinkage(TermState state, RandomGenerator random) {
        Shrinkage trial =
                random.nextInt(2 * STEPS_PER_SHRINKAGE) == 0 ? state.shrinkage().step(random) : null;
        TermState moved = trial == null ? null : state.with(trial, state.score() + Variates.logUniform(random));
        return moved == null ? state : moved;
    }

    @Override
    public TermState update(TermState state, int steps, RandomGenerator random) {
        return update(state, steps, any -> 0, random);
    }

    /**
     * A run and a Normal draw make a proposal, and accepting it by its weight removes Laplace's error.
     *
     * @param logFactor what else the posterior holds; it should vary little
     */
    public TermState update(TermState state, int steps, ToDoubleFunction<TermState> logFactor, RandomGenerator random) {
        ToDoubleFunction<TermState> logWeight =
                at -> at.marginal().logWeight(at.coefficients().spline()) + logFactor.applyAsDouble(at);
        TermState current = state.data() instanceof TermData.Approximable ? rescaled(state, logWeight, random) : state;
        TermState end = run(current, steps, random);
        TermState proposed = end.holding(end.marginal().propose(random), 0);
        return Variates.logUniform(random) < logWeight.applyAsDouble(proposed) - logWeight.applyAsDouble(current)
                ? proposed
                : current;
    }

    /** Redraws the distance from the mode. From far out in a tail, no fresh proposal would ever be accepted. */
    private static TermState rescaled(TermState state, ToDoubleFunction<TermState> logWeight, RandomGenerator random) {
        double[] mode = state.marginal().mode().spline();
        double[] offset = Vectors.add(state.coefficients().spline().clone(), -1, mode);
        double[] z = state.marginal().information().whiten(offset);
        DoubleFunction<TermState> along = logScale ->
                state.holding(state.coefficients().with(Vectors.add(mode.clone(), Math.exp(logScale), offset)), 0);
        DoubleUnaryOperator logDensity = logScale -> logWeight.applyAsDouble(along.apply(logScale))
                - Math.exp(2 * logScale) * Moments.dot(z, z) / 2
                + z.length * logScale;
        return along.apply(SliceSampler.step(logDensity, 3 / Math.sqrt(z.length), random));
    }
}
