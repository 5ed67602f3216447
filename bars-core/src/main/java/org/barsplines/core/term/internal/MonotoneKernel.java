package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.NormalTail;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of a term whose walk takes steps of one sign only, so that its coefficients are in order and the curve
 * never turns back. They cannot be integrated out, so every proposal comes with a draw of them: from the last to the
 * first, each from its Normal law cut off at the one after it (the simulator of Geweke, Hajivassiliou and Keane). The
 * state's score is the free term's, plus the logarithm of that draw's weight.
 */
final class MonotoneKernel implements TermKernel {
    /** No stand-in serves here, so longer runs would make long data slow. */
    private static final int LONGEST_RUN = 20;

    private final Prior<Knots> prior;
    private final Proposal<Knots> proposal;
    private final int direction;

    MonotoneKernel(Prior<Knots> prior, Proposal<Knots> proposal, int direction) {
        this.prior = prior;
        this.proposal = proposal;
        this.direction = direction;
    }

    @Override
    public TermState run(TermState start, int steps, RandomGenerator random) {
        Likelihood<Knots, TermState, Coefficients> withDraws = new Likelihood<>() {
            @Override
            public @Nullable TermState score(Knots knots, @Nullable TermState current, double floor) {
                return drawn(Objects.requireNonNull(current).with(knots, Double.NEGATIVE_INFINITY), random);
            }

            @Override
            public Coefficients draw(TermState state, RandomGenerator unused) {
                return state.coefficients();
            }
        };
        Sampler<TermState> knots = new ReversibleJump<>(withDraws, prior, proposal);
        TermState state = start.holdsCoefficients() ? shifted(start, random) : start;
        if (!state.holdsCoefficients() || state.score() == Double.NEGATIVE_INFINITY) {
            state = Objects.requireNonNull(drawn(start, random));
        }
        for (int step = 0; step < Math.min(steps, LONGEST_RUN); step++) {
            Shrinkage trial = random.nextInt(3) == 0 ? state.shrinkage().step(random) : null;
            TermState moved = trial == null ? null : drawn(state.with(trial, Double.NEGATIVE_INFINITY), random);
            state = moved != null && moved.score() - state.score() >= Variates.logUniform(random) ? moved : state;
            state = knots.step(state, random);
        }
        return state;
    }

    @Override
    public TermState update(TermState state, int steps, RandomGenerator random) {
        return run(state, steps, random);
    }

    private @Nullable TermState drawn(@Nullable TermState state, RandomGenerator random) {
        return state == null
                ? null
                : weighed(state, null, state.marginal().propose(random).sigma(), random);
    }

    /** Holds some coefficients, or a draw if they are null, with their weight. */
    private TermState weighed(TermState state, double @Nullable [] given, double sigma, RandomGenerator random) {
        Marginal marginal = state.marginal();
        BandedCholesky factor = marginal.information().triangular();
        double[] mode = marginal.mode().spline();
        double[] values = given == null ? new double[mode.length] : given;
        double[] offsets = new double[mode.length];
        double logWeight = (mode.length - 1) * Math.log(2);
        for (int i = mode.length - 1; i >= 0; i--) {
            double mean = mode[i] + factor.mean(i, offsets);
            double spread = sigma * factor.spread(i);
            double least =
                    i + 1 == mode.length ? Double.NEGATIVE_INFINITY : direction * (mean - values[i + 1]) / spread;
            if (given == null) {
                values[i] = mean - direction * spread * Variates.normalAbove(least, random);
            }
            boolean inOrder = i + 1 == mode.length || direction * (values[i + 1] - values[i]) >= 0;
            values[i] = inOrder || given != null ? values[i] : values[i + 1];
            logWeight += inOrder || given == null ? NormalTail.logAbove(least) : Double.NEGATIVE_INFINITY;
            offsets[i] = values[i] - mode[i];
        }
        return state.holding(new Coefficients(values, new double[0], sigma), logWeight + marginal.logWeight(values));
    }

    /** Redraws σ, and shifts a run of coefficients. A draw with a large weight would otherwise hold the chain. */
    private TermState shifted(TermState state, RandomGenerator random) {
        Marginal marginal = state.marginal();
        double[] held = state.coefficients().spline();
        double[] z = marginal.information()
                .whiten(Vectors.add(held.clone(), -1, marginal.mode().spline()));
        double sigma = marginal.drawSigma(Moments.dot(z, z), random);
        int from = random.nextInt(held.length);
        int to = random.nextInt(from, held.length) + 1;
        double[] run = new double[held.length];
        Arrays.fill(run, from, to, 1);
        double[] along = marginal.information().whiten(run);
        double length = Math.sqrt(Moments.dot(along, along));
        double pull = Moments.dot(along, z) / length / sigma;
        double scale = direction * sigma / length;
        double lowest = from == 0 ? Double.NEGATIVE_INFINITY : (held[from - 1] - held[from]) / scale;
        double highest = to == held.length ? Double.POSITIVE_INFINITY : (held[to] - held[to - 1]) / scale;
        double step = lowest > 0 || highest < 0
                ? 0
                : SliceSampler.step(
                        t -> t < lowest || t > highest ? Double.NEGATIVE_INFINITY : -t * (direction * pull + t / 2),
                        2,
                        random);
        double[] moved = Vectors.add(held.clone(), step * scale, run);
        boolean accepted = Variates.logUniform(random) < marginal.logWeight(moved) - marginal.logWeight(held);
        return weighed(state, accepted ? moved : held, sigma, random);
    }
}
