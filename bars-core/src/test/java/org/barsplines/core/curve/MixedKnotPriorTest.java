package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A row of the documentation's table. */
    private record Kind(double share, double rise, double fall, int shape, int crowd, int closeness) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(0.6, 14, 41, 12, 0, 1),
            new Kind(0.1, 12, 26, 12, 0, 1),
            new Kind(0.16, 4, 16, 2, 5, 8),
            new Kind(0.09, 3, 13, 1, 3, 20),
            new Kind(0.05, 3, 13, 1, 0, 1));

    /** Earlier draws, half of them even and half with a crowd. */
    private static final List<Knots> LESSONS = IntStream.range(0, 400)
            .mapToObj(i -> i % 2 == 0
                    ? Knots.evenlySpaced(2 + i % 14)
                    : Knots.evenlySpaced(i % 7).replace(0, 0, 0.503 + i * 1e-5, 0.511 + i * 4e-5))
            .toList();

    private static final double UNEVENNESS = meanOverGaps(MixedKnotPriorTest::unevenness);
    private static final double TIGHTNESS = meanOverGaps(MixedKnotPriorTest::tightness);

    /** The mean of a function of k under p(k) ∝ k^rise / (k + 15)^fall. */
    private static double mean(double rise, double fall, IntToDoubleFunction function) {
        IntToDoubleFunction weight = k -> Math.pow(k, rise) / Math.pow(k + 15, fall);
        return IntStream.rangeClosed(1, 2000)
                        .mapToDouble(k -> weight.applyAsDouble(k) * function.applyAsDouble(k))
                        .sum()
                / IntStream.rangeClosed(1, 2000).mapToDouble(weight).sum();
    }

    /** The mean of a function of the gaps under the prior, by drawing them as the documentation says. */
    private static double meanOverGaps(ToDoubleFunction<double[]> function) {
        SplittableRandom random = new SplittableRandom(2);
        double total = 0;
        for (Kind kind : KINDS) {
            DoubleSupplier variates = Variates.gammas(kind.shape, random);
            double[] means = new double[2001];
            for (int k = 1; k <= 100; k++) {
                int draws = k <= 20 ? 20_000 : 400;
                for (int draw = 0; draw < draws; draw++) {
                    double[] gaps = DoubleStream.generate(variates).limit(k + 1).toArray();
                    int start = kind.crowd < k ? 1 + random.nextInt(k - kind.crowd) : 0;
                    for (int i = 0; i < kind.crowd && kind.crowd < k; i++) {
                        gaps[start + i] /= kind.closeness;
                    }
                    means[k] += function.applyAsDouble(shares(gaps)) / draws;
                }
            }
            total += kind.share * mean(kind.rise, kind.fall, k -> means[k]);
        }
        return total;
    }

    private static double[] shares(double[] gaps) {
        double total = Arrays.stream(gaps).sum();
        return Arrays.stream(gaps).map(gap -> gap / total).toArray();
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
        Draws<Knots> draws = MonteCarlo.chain(
                        new ReversibleJump<>(
                                FLAT, Prior.independentParts(sizes, knots -> 0), new Redraw(sizes, Spacings.UNIFORM)),
                        new State(Knots.evenlySpaced(5), 0),
                        20_000,
                        2,
                        new SplittableRandom(1))
                .map(State::structure);

        MonteCarlo.assertMean("k", draws.sample(Knots::size), 3);
        MonteCarlo.assertShare("P(k = 0)", draws, knots -> knots.size() == 0, Math.exp(-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"revisit", "leap", "both"})
    void learntMovesKeepACrowdedPosteriorThoughTheirLessonsWereWrong(String kind) {
        // A Poisson process with 3 knots overall, and 2 more between 0.5 and 0.52.
        DoublePredicate crowded = at -> at > 0.5 && at < 0.52;
        Prior<Knots> target = knots -> Arrays.stream(knots.toArray())
                .map(at -> Math.log(crowded.test(at) ? 103 : 3))
                .sum();
        Hindsight hindsight = new Hindsight(MixedKnotPrior.SPACINGS);
        hindsight.learn(LESSONS);
        Proposal<Knots> proposal = switch (kind) {
            case "revisit" -> new Revisit(LESSONS);
            case "leap" -> Leap.fit(LESSONS, MixedKnotPrior.SPACINGS);
            default -> hindsight.joining((knots, random) -> null);
        };
        Draws<Knots> draws = MonteCarlo.chain(
                        new ReversibleJump<>(FLAT, target, proposal),
                        new State(Knots.evenlySpaced(5), 0),
                        20_000,
                        30,
                        new SplittableRandom(1))
                .map(State::structure);

        MonteCarlo.assertMean("k", draws.sample(Knots::size), 5);
        MonteCarlo.assertShare(
                "none in the crowd",
                draws,
                knots -> Arrays.stream(knots.toArray()).noneMatch(crowded),
                Math.exp(-2.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"respacing", "redraw", "leap", "zigzag", "squeeze"})
    void theChainReturnsThePrior(String kind) {
        Proposal<Knots> proposal = KnotMoves.multiScale()
                .proposal(MixedKnotPrior.SIZES, 0.01)
                .mixedWith(
                        0.8,
                        switch (kind) {
                            case "redraw" -> new Redraw(MixedKnotPrior.SIZES, MixedKnotPrior.SPACINGS);
                            case "leap" -> Leap.fit(LESSONS, MixedKnotPrior.SPACINGS);
                            case "zigzag" -> new Zigzag();
                            case "squeeze" -> new Squeeze();
                            default -> new Respacing();
                        });
        Draws<Knots> draws = MonteCarlo.chain(
                        new ReversibleJump<>(FLAT, new MixedKnotPrior(), proposal),
                        new State(Knots.evenlySpaced(5), 0),
                        20_000,
                        kind.equals("redraw") ? 20 : 150,
                        new SplittableRandom(1))
                .map(State::structure);

        MonteCarlo.assertMean(
                "ln k",
                draws.sample(knots -> Math.log(knots.size())),
                KINDS.stream()
                        .mapToDouble(row -> row.share * mean(row.rise, row.fall, Math::log))
                        .sum());
        MonteCarlo.assertMean("unevenness", draws.sample(knots -> unevenness(gaps(knots))), UNEVENNESS);
        MonteCarlo.assertMean("tight runs", draws.sample(knots -> tightness(gaps(knots))), TIGHTNESS);
        MonteCarlo.assertShare(
                "P(k = 2)", draws, knots -> knots.size() == 2, Math.exp(MixedKnotPrior.SIZES.logProbability(2)));
    }
}
