package org.barsplines.core.testing;

import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;

/**
 * One chain of a model's sweep, without pilots.
 *
 * @param warmup its first iterations, which are dropped
 * @param kept the number of draws
 * @param thin the iterations for each
 */
public record Sweeps(int warmup, int kept, int thin) {
    public Draws<SplineDraw> run(
            CurveModel<Scored<Knots>> model,
            Sampler<Scored<Knots>> sweep,
            Scored<Knots> start,
            RandomGenerator random) {
        Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood = model.newLikelihood();
        Scored<Knots> warm =
                MonteCarlo.chain(sweep, start, 1, warmup, random).all().get(0);
        sweep.endWarmup();
        return MonteCarlo.chain(sweep, warm, kept, thin, random).map(state -> likelihood.draw(state, random));
    }

    /** Everything moves but the knots of the curve in x. */
    public Draws<SplineDraw> at(CurveModel<Scored<Knots>> model, Knots knots, RandomGenerator random) {
        return run(
                model,
                model.newSweep(any -> 0, (any, unused) -> null, true),
                model.newLikelihood().score(knots),
                random);
    }

    /** Knots at independent positions. */
    public Draws<SplineDraw> among(CurveModel<Scored<Knots>> model, SizePrior sizes, RandomGenerator random) {
        return run(
                model,
                model.newSweep(
                        KnotPrior.independent(sizes),
                        KnotMoves.multiScale()
                                .proposal(sizes, 1.0 / model.design().distinctCount()),
                        true),
                model.newLikelihood().score(Knots.evenlySpaced(sizes.min())),
                random);
    }

    /** The default prior on knots, with a change to the default moves. */
    public Draws<SplineDraw> byDefault(
            CurveModel<Scored<Knots>> model, UnaryOperator<Proposal<Knots>> change, RandomGenerator random) {
        KnotPrior prior = model.defaultKnotPrior();
        Proposal<Knots> moves = KnotMoves.multiScale()
                .proposal(prior.sizes(), 1.0 / model.design().distinctCount());
        Scored<Knots> start =
                KnotStart.stepwise().find(model.newLikelihood(), prior.sizes(), model.design(), 0, random);
        return run(model, model.newSweep(prior, change.apply(moves), true), start, random);
    }
}
