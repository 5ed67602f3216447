package org.barsplines.core.glm;

import java.util.List;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.spline.Knots;

/** Lends other modules' tests the sweep of a model under the random walk, without its surrogate. */
public final class TrueSweep {
    private TrueSweep() {}

    public static Sampler<GlmState> of(GlmModel model, Prior<Knots> prior, Proposal<Knots> moves) {
        WalkLikelihood likelihood = (WalkLikelihood) model.newLikelihood();
        return Sampler.sweep(List.of(
                likelihood::moveRoughness,
                model.newNoiseKernel(likelihood),
                new ReversibleJump<>(likelihood, prior, moves)));
    }
}
