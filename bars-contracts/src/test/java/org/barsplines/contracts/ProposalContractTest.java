package org.barsplines.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.barsplines.core.knots.KnotKernel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

class ProposalContractTest {
    @Test
    void theBuiltInMovesReturnThePrior() {
        ProposalContract.assertReturnsPrior(KnotMoves.multiScale());
        ProposalContract.assertReturnsPrior(KnotMoves.published());
        ProposalContract.assertReturnsPrior(KnotMoves.of(KnotKernel.multiScale(0.01), 0.5));
    }

    private static Proposal<Knots> spoiled(Proposal<Knots> right, double relocations, double jumps) {
        return (knots, random) -> {
            Candidate<Knots> candidate = right.propose(knots, random);
            return candidate == null
                    ? null
                    : new Candidate<>(
                            candidate.structure(),
                            (candidate.structure().size() == knots.size() ? relocations : jumps)
                                    * candidate.logHastings());
        };
    }

    @Test
    void aHastingsTermThatIsATenthTooSmallIsCaught() {
        SizePrior sizes = SizePrior.uniform(0, 6);
        Proposal<Knots> wrong = spoiled(KnotMoves.multiScale().proposal(sizes, 0.01), 1, 0.9);
        assertThatThrownBy(() -> ProposalContract.assertReturnsPrior(
                        sizes, Prior.independentParts(sizes, knots -> 0), wrong, Knots.of()))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("the share of size");
    }

    @Test
    void theInvertedRelocationRatioOfThe2008PaperIsCaught() {
        assertThatThrownBy(() -> ProposalContract.assertReturnsPrior(
                        (sizes, resolution) -> spoiled(KnotMoves.published().proposal(sizes, resolution), -1, 1)))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aPositionPriorAndAPenaltyPriorComeBackWithTheLikelihoodOff() {
        SizePrior sizes = SizePrior.penalty(100, 25, 1, 3);
        Prior<Knots> prior =
                KnotPrior.independent(sizes).withPositions(x -> Math.max(0, 7 * (x - 4)), new Domain(2, 6));
        Draws<Knots> draws = ProposalContract.priorDraws(
                prior, KnotMoves.multiScale().proposal(sizes, 0.01), Knots.of(0.1, 0.2), 20_000, 200);
        MonteCarlo.assertShare("P(k = 3)", draws, knots -> knots.size() == 3, 4 / 7.0);
        MonteCarlo.assertMean("knots below x = 5", draws.sample(knots -> knots.intervalOf(0.75)), 17 / 7.0 / 4);
        assertThat(draws.all()).allMatch(knots -> knots.get(0) >= 0.5);
    }
}
