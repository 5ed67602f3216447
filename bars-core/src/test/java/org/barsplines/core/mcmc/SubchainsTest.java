package org.barsplines.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubchainsTest {
    private static final double[] TRUE = {1, 4, 2, 8, 5};
    private static final double[] MISJUDGED = {6, 1, 5, 2, 3};
    private static final double[] ODDS = {4, 1, 0.2, 1, 3};

    private record State(Integer structure, double score) implements Scored<Integer> {}

    /** Beside the structure it samples a switch, which is on with odds that depend on the structure. */
    private static class Table implements Likelihood<Integer, State, Integer> {
        private final double[] weights;
        private final double[] odds;
        boolean on;
        int calls;

        Table(double[] weights, double[] odds) {
            this.weights = weights;
            this.odds = odds;
        }

        @Override
        public State score(Integer structure, State current, double floor) {
            calls++;
            double share = (on ? odds[structure] : 1) / (1 + odds[structure]);
            return new State(structure, Math.log(weights[structure] * share));
        }

        @Override
        public State refresh(State state, RandomGenerator random) {
            on = random.nextDouble() * (1 + odds[state.structure()]) > 1;
            return score(state.structure());
        }

        @Override
        public Integer draw(State state, RandomGenerator random) {
            return state.structure();
        }
    }

    private static final class Misjudged extends Table implements Surrogate<Integer, State, State> {
        private final Table exact;

        Misjudged(Table exact) {
            super(MISJUDGED, new double[] {0.1, 3, 1, 5, 0.5});
            this.exact = exact;
        }

        @Override
        public double cheapness() {
            return 200;
        }

        @Override
        public State shadow(State state) {
            on = exact.on;
            return score(state.structure());
        }

        @Override
        public State lift(State end, State from, double floor) {
            boolean before = exact.on;
            exact.on = on;
            State lifted = exact.score(end.structure());
            exact.on = lifted.score() >= floor ? on : before;
            return lifted.score() >= floor ? lifted : null;
        }
    }

    private final Table exact = new Table(TRUE, ODDS) {
        @Override
        public Surrogate<Integer, State, ?> surrogate(State near) {
            return surrogate;
        }
    };

    private final Misjudged surrogate = new Misjudged(exact);

    @Test
    void aPoorSurrogateDoesMostOfTheWorkAndLeavesThePosteriorAlone() {
        Subchains<Integer, State> sampler = new Subchains<>(
                exact,
                structure -> -0.3 * structure,
                (structure, random) -> new Candidate<>((structure + (random.nextBoolean() ? 1 : 4)) % 5, 0),
                1000);
        sampler.stopAdapting();
        SplittableRandom random = new SplittableRandom(1);
        int steps = 40_000_000;
        double[] shares = new double[5];
        double on = 0;
        State state = exact.score(0);
        for (int step = 0; step < steps; step++) {
            state = sampler.step(state, random);
            shares[state.structure()] += 1.0 / steps;
            on += exact.on ? 1.0 / steps : 0;
        }
        double[] posterior = IntStream.range(0, 5)
                .mapToDouble(i -> TRUE[i] * Math.exp(-0.3 * i))
                .toArray();
        double total = Arrays.stream(posterior).sum();
        assertThat(shares)
                .containsExactly(
                        Arrays.stream(posterior).map(weight -> weight / total).toArray(), within(0.01));
        assertThat(on)
                .isCloseTo(
                        IntStream.range(0, 5)
                                .mapToDouble(i -> posterior[i] / total * ODDS[i] / (1 + ODDS[i]))
                                .sum(),
                        within(0.01));
        assertThat(surrogate.calls).isGreaterThan(10 * exact.calls);
    }
}
