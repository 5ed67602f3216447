package org.barsplines.core.knots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** With the likelihood off, each kind of move must give back the prior as the documentation states it. */
class MixedKnotPriorTest {
    private record State(Knots structure, double score) implements Scored<Knots> {}

    private static final Likelihood<Knots, State, Knots> FLAT = new Likelihood<>() {
        @Override
        public State score(Knots knots, State current, double floor) {
            return new State(knots, 0);
        }

        @Override
        public Knots draw(State state, RandomGenerator random) {
            return state.structure();
        }
    };

    private static final Draws<Knots> STATED = stated();

    private static Draws<Knots> stated() {
        SplittableRandom random = new SplittableRandom(2);
        return MonteCarlo.repeat(100_000, () -> StatedKnotPrior.draw(random));
    }

    private static double[] gaps(Knots knots) {
        return IntStream.rangeClosed(0, knots.size())
                .mapToDouble(gap -> knots.edge(gap + 1) - knots.edge(gap))
                .toArray();
    }

    private static double unevenness(double[] gaps) {
        return gaps.length * Arrays.stream(gaps).map(gap -> gap * gap).sum();
    }

    /** 1 if four knots lie within a fiftieth of the domain. */
    private static double tightness(double[] gaps) {
        return IntStream.range(1, gaps.length - 3).anyMatch(i -> gaps[i] + gaps[i + 1] + gaps[i + 2] < 0.02) ? 1 : 0;
    }

    @Test
    void redrawsReturnAPriorThatTheUserNames() {
        SizePrior sizes = SizePrior.poisson(3, 0, 30);
        Redraw redraw = new Redraw(sizes, MixedKnotPrior.SPACINGS);
        Draws<Knots> draws = MonteCarlo.chain(
                        new ReversibleJump<>(FLAT, Prior.independentParts(sizes, knots -> 0), redraw),
                        new State(Knots.evenlySpaced(5), 0),
                        20_000,
                        2,
                        new SplittableRandom(1))
                .map(State::structure);

        MonteCarlo.assertMean("k", draws.sample(Knots::size), 3);
        MonteCarlo.assertShare("P(k = 0)", draws, knots -> knots.size() == 0, Math.exp(-3));
    }

    private static Draws<Knots> chain(Prior<Knots> prior, KnotMoves moves) {
        return MonteCarlo.chain(
                        new ReversibleJump<>(FLAT, prior, moves.proposal(MixedKnotPrior.SIZES, 0.01)),
                        new State(Knots.evenlySpaced(5), 0),
                        20_000,
                        100,
                        new SplittableRandom(1))
                .map(State::structure);
    }

    private static void assertIsTheStatedPrior(Draws<Knots> draws) {
        Map.<String, ToDoubleFunction<Knots>>of(
                        "ln k", knots -> Math.log1p(knots.size()),
                        "P(k = 2)", knots -> knots.size() == 2 ? 1 : 0,
                        "unevenness", knots -> unevenness(gaps(knots)),
                        "tight runs", knots -> tightness(gaps(knots)),
                        "lopsided",
                                knots -> knots.size() > 11 && Math.abs(knots.get(knots.size() / 2) - 0.5) > 0.3 ? 1 : 0)
                .forEach(
                        (name, figure) -> MonteCarlo.assertSameMean(name, draws.sample(figure), STATED.sample(figure)));
    }

    @Test
    void theDefaultMovesReturnThePrior() {
        assertIsTheStatedPrior(chain(KnotPrior.standard(), KnotMoves.multiScale()));
    }

    @Test
    void theRanksOfKnotsHaveThePriorWhereXSpansDecades() {
        double[] x = IntStream.rangeClosed(0, 16)
                .mapToDouble(i -> i == 0 ? 0 : Math.pow(2, i - 16))
                .toArray();
        Warp ranks = Warp.toRanks(x).orElseThrow();
        DoubleUnaryOperator rank = at -> {
            int i = -Arrays.binarySearch(x, at) - 2;
            return (i + (at - x[i]) / (x[i + 1] - x[i])) / 16;
        };
        assertIsTheStatedPrior(chain(ranks.apply(KnotPrior.standard(), "ranks"), ranks.apply(KnotMoves.multiScale()))
                .map(knots -> Knots.of(Arrays.stream(knots.toArray()).map(rank).toArray())));
    }

    @Test
    void aConstantDensityOfPositionsChangesNothing() {
        KnotPrior laid = KnotPrior.standard().withPositions(at -> 7, new Domain(3, 5));
        for (Knots knots : STATED.all().subList(0, 100)) {
            assertThat(laid.logDensity(knots)).isCloseTo(KnotPrior.standard().logDensity(knots), within(1e-6));
        }
    }
}
