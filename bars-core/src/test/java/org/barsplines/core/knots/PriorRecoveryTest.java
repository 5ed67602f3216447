package org.barsplines.core.knots;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.testing.MonteCarlo.assertMean;
import static org.barsplines.core.testing.MonteCarlo.assertShare;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.FlatLikelihood;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PriorRecoveryTest {
    static Stream<Arguments> cases() {
        Map<String, SizePrior> priors = Map.of(
                "uniform", SizePrior.uniform(0, 6),
                "poisson", SizePrior.poisson(3, 1, 7),
                "table", SizePrior.table(Map.of(2, 0.05, 3, 0.15, 4, 0.6, 5, 0.2)));
        Map<String, KnotMoves> moves = Map.of(
                "multi-scale", KnotMoves.multiScale(),
                "published", KnotMoves.published(),
                "multi-scale kernel alone", KnotMoves.of(KnotKernel.multiScale(0.01), 0.5));
        return priors.keySet().stream()
                .sorted()
                .flatMap(prior -> moves.keySet().stream()
                        .sorted()
                        .map(move -> Arguments.of(prior + ", " + move, priors.get(prior), moves.get(move))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void returnsThePriorWithTheLikelihoodOff(String name, SizePrior sizes, KnotMoves moves) {
        assertPrior(sizes, moves.proposal(sizes, 0.01));
    }

    @Test
    void aWrongHastingsTermIsCaught() {
        SizePrior sizes = SizePrior.uniform(0, 6);
        Proposal<Knots> right = KnotMoves.multiScale().proposal(sizes, 0.01);
        Proposal<Knots> wrong = (knots, random) -> {
            Candidate<Knots> candidate = right.propose(knots, random);
            return candidate == null ? null : new Candidate<>(candidate.structure(), 0.9 * candidate.logHastings());
        };
        assertThatThrownBy(() -> assertPrior(sizes, wrong)).isInstanceOf(AssertionError.class);
    }

    private static void assertPrior(SizePrior sizes, Proposal<Knots> proposal) {
        Draws<Knots> draws = FlatLikelihood.sample(
                Prior.independentParts(sizes, knots -> 0), proposal, Knots.evenlySpaced(3), 20_000, 100);
        double meanSize = 0;
        double meanPairs = 0;
        for (int k = sizes.min(); k <= sizes.max(); k++) {
            int size = k;
            double probability = Math.exp(sizes.logProbability(k));
            assertShare("P(k = " + k + ")", draws, knots -> knots.size() == size, probability);
            meanSize += k * probability;
            meanPairs += k * (k - 1) / 2.0 * probability;
        }
        for (double edge : new double[] {0.05, 0.25, 0.5, 0.8, 0.95}) {
            assertMean("knots below " + edge, draws.sample(knots -> knots.intervalOf(edge)), edge * meanSize);
        }
        // Uniform margins alone would not show knots that clump.
        assertMean(
                "pairs closer than 0.05", draws.sample(PriorRecoveryTest::closePairs), meanPairs * (1 - 0.95 * 0.95));
    }

    private static double closePairs(Knots knots) {
        return IntStream.range(0, knots.size())
                .map(i -> knots.intervalOf(knots.get(i) + 0.05) - i - 1)
                .sum();
    }
}
