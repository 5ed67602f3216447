package org.barsplines.core.testing;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.summary.Draws;

/** A likelihood that is switched off, under which a chain must return its prior. */
public final class FlatLikelihood<S> implements Likelihood<S, FlatLikelihood.Flat<S>, S> {
    /** A structure with the score that all have. */
    public record Flat<S>(S structure, double score) implements Scored<S> {}

    @Override
    public Flat<S> score(S structure, Flat<S> current, double floor) {
        return new Flat<>(structure, 0);
    }

    @Override
    public S draw(Flat<S> state, RandomGenerator random) {
        return state.structure();
    }

    public static <S> Draws<S> sample(Prior<S> prior, Proposal<S> proposal, S start, int kept, int thin) {
        FlatLikelihood<S> flat = new FlatLikelihood<>();
        return MonteCarlo.chain(
                        new ReversibleJump<>(flat, prior, proposal),
                        flat.score(start),
                        kept,
                        thin,
                        new SplittableRandom(1))
                .map(Flat::structure);
    }
}
