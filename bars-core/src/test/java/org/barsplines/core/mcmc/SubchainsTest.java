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

    private record State(Integer structure, double score) implements Scored<Integer> {}

    private static class Table implements Likelihood<Integer, State, Integer> {
        private final double[] weights;
        int calls;

        Table(double[] weights) {
            this.weights = weights;
        }

        @Override
        public State score(Integer structure, State current, double floor) {
            calls++;
            return new State(structure, Math.log(weights[structure]));
        }

        @Override
        public Integer draw(State state, RandomGenerator random) {
            return state.structure();
        }
    }

    @Test
    void aPoorSurrogateDoesMostOfTheWorkAndLeavesThePosteriorAlone() {
        Table surrogate = new Table(MISJUDGED);
        Table exact = new Table(TRUE) {
            @Override
            public Likelihood<Integer, State, Integer> surrogate(State near) {
                return surrogate;
            }
        };
        Subchains<Integer, State> sampler = new Subchains<>(
                exact,
                structure -> -0.3 * structure,
                (structure, random) -> new Candidate<>((structure + (random.nextBoolean() ? 1 : 4)) % 5, 0));
        sampler.stopAdapting();
        SplittableRandom random = new SplittableRandom(1);
        int steps = 3_000_000;
        double[] shares = new double[5];
        State state = exact.score(0);
        for (int step = 0; step < steps; step++) {
            state = sampler.step(state, random);
            shares[state.structure()] += 1.0 / steps;
        }
        double[] posterior = IntStream.range(0, 5)
                .mapToDouble(i -> TRUE[i] * Math.exp(-0.3 * i))
                .toArray();
        double total = Arrays.stream(posterior).sum();
        assertThat(shares)
                .containsExactly(
                        Arrays.stream(posterior).map(weight -> weight / total).toArray(), within(0.01));
        assertThat(surrogate.calls).isGreaterThan(10 * exact.calls);
    }
}
