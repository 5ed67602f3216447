package org.barsplines.tbass;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.barsplines.contracts.LikelihoodContract;
import org.barsplines.contracts.ProposalContract;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.basis.SetPrior;
import org.barsplines.tbass.internal.chain.WeightedLikelihood;
import org.barsplines.tbass.internal.proposal.BasisMoves;
import org.junit.jupiter.api.Test;

class TbassContractsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final Inputs inputs = Inputs.ofRows(
            Stream.generate(() -> random.doubles(3).toArray()).limit(40).toArray(double[][]::new));
    private final double[] y = Variates.normals(40, random);
    private final BasisPrior prior = new BasisPrior(inputs.descriptions(), inputs.columns(), 3, true);
    private final SetPrior sets = new SetPrior(prior, 0.25, 1, any -> 1);

    @Test
    void theProposalReturnsThePrior() {
        ProposalContract.assertReturnsPrior(
                SizePrior.poisson(2, 0, 4), sets.at(2), BasisMoves.of(prior, 4, true), Bases.NONE);
    }

    @Test
    void scoresAgree() {
        WeightedLikelihood likelihood = new WeightedLikelihood(
                inputs.columns(), y, random.doubles(40, 0.2, 3).toArray(), 2);
        LikelihoodContract.assertScoresAgree(
                likelihood, sets.at(6), BasisMoves.of(prior, 8, true), likelihood.condition(null, 0.5, 3), 1e-9);
    }

    @Test
    void seedsReproduce() {
        SeedContract.assertReproducible(
                settings -> Tbass.builder().settings(settings).build().fit(inputs, y));
    }
}
