package org.barsplines.core.term.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;

/** Lends other modules' tests the sweep of a model without its Normal stand-in. */
public final class TrueSweep {
    private TrueSweep() {}

    public static Sampler<Scored<Knots>> of(AdditiveModel model, Prior<Knots> prior, Proposal<Knots> moves) {
        ModelState first = (ModelState) model.newLikelihood().score(Knots.evenlySpaced(1));
        Sampler<TermState> knots = new ReversibleJump<>(first.curve().likelihood(), prior, moves);
        TermKernel kernel = new TermKernel() {
            @Override
            public TermState run(TermState state, int steps, RandomGenerator random) {
                Shrinkage trial = random.nextInt(4) == 0 ? state.shrinkage().step(random) : null;
                TermState moved = trial == null ? null : state.with(trial, state.score() + Variates.logUniform(random));
                return knots.step(moved == null ? state : moved, random);
            }

            @Override
            public TermState update(TermState state, int steps, RandomGenerator random) {
                throw new UnsupportedOperationException("the curve in x holds no coefficients");
            }
        };
        return new Sweep(first.rest(), kernel, model.newNoiseBlocks(), 1, 20);
    }
}
