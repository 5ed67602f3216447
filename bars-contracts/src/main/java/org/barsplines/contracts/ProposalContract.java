package org.barsplines.contracts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.Structure;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.jspecify.annotations.Nullable;

/** With the likelihood switched off, a chain returns its prior only if the proposal's Hastings term is right. */
public final class ProposalContract {
    /** One comparison in 150,000 exceeds this many standard errors by chance. */
    private static final double STANDARD_ERRORS = 4.5;

    private static final int KEPT = 20_000;
    private static final int THIN = 100;
    private static final double CLOSE = 0.05;

    private ProposalContract() {}

    private record Flat<S>(S structure, double score) implements Scored<S> {}

    private static final class FlatLikelihood<S> implements Likelihood<S, Flat<S>, S> {
        @Override
        public Flat<S> score(S structure, @Nullable Flat<S> current, double floor) {
            return new Flat<>(structure, 0);
        }

        @Override
        public S draw(Flat<S> state, RandomGenerator random) {
            return state.structure();
        }
    }

    /** Checks the number of knots, their positions and their spacing, under three priors on their number. */
    public static void assertReturnsPrior(KnotMoves moves) {
        for (SizePrior sizes : List.of(
                SizePrior.uniform(0, 6),
                SizePrior.poisson(3, 1, 7),
                SizePrior.table(Map.of(2, 0.05, 3, 0.15, 4, 0.6, 5, 0.2)))) {
            Draws<Knots> draws = priorDraws(
                    Prior.independentParts(sizes, knots -> 0),
                    moves.proposal(sizes, 0.01),
                    Knots.evenlySpaced(3),
                    KEPT,
                    THIN);
            assertSizes(draws, sizes);
            double meanSize = mean(sizes, size -> size);
            for (double edge : new double[] {0.05, 0.25, 0.5, 0.8, 0.95}) {
                assertMean(
                        "the number of knots below " + edge,
                        draws.sample(knots -> knots.intervalOf(edge)),
                        edge * meanSize);
            }
            // Uniform margins alone would not show knots that clump.
            assertMean(
                    "the number of close pairs",
                    draws.sample(ProposalContract::closePairs),
                    mean(sizes, size -> size * (size - 1) / 2.0) * CLOSE * (2 - CLOSE));
        }
    }

    /** Checks the size of any kind of structure, under a prior whose sizes follow {@code sizes}. */
    public static <S extends Structure> void assertReturnsPrior(
            SizePrior sizes, Prior<S> prior, Proposal<S> proposal, S start) {
        assertSizes(priorDraws(prior, proposal, start, KEPT, THIN), sizes);
    }

    /** A chain without a likelihood, from a fixed seed, for checks of one's own. */
    public static <S> Draws<S> priorDraws(Prior<S> prior, Proposal<S> proposal, S start, int kept, int thin) {
        Sampler<Flat<S>> sampler = new ReversibleJump<>(new FlatLikelihood<>(), prior, proposal);
        RandomGenerator random = new SplittableRandom(1);
        List<S> draws = new ArrayList<>();
        for (Flat<S> state = new Flat<>(start, 0); draws.size() < kept; draws.add(state.structure())) {
            for (int step = 0; step < thin; step++) {
                state = sampler.step(state, random);
            }
        }
        return Draws.of(List.of(draws));
    }

    /** Checks a mean within 4.5 of its Monte Carlo standard errors. */
    public static void assertMean(String what, Sample sample, double expected) {
        double error = sample.standardDeviation() == 0 ? 0 : sample.standardError();
        if (!(Math.abs(sample.mean() - expected) <= STANDARD_ERRORS * error + 1e-12)) {
            throw new AssertionError(String.format(
                    Locale.ROOT,
                    "%s should average %.5g, but averages %.5g with a standard error of %.2g",
                    what,
                    expected,
                    sample.mean(),
                    error));
        }
    }

    private static <S extends Structure> void assertSizes(Draws<S> draws, SizePrior sizes) {
        // A size that is hardly ever met has no standard error to go by.
        IntStream.rangeClosed(sizes.min(), sizes.max())
                .filter(size -> Math.exp(sizes.logProbability(size)) >= 0.005)
                .forEach(size -> assertMean(
                        "the share of size " + size,
                        draws.sample(structure -> structure.size() == size ? 1 : 0),
                        Math.exp(sizes.logProbability(size))));
    }

    private static double mean(SizePrior sizes, IntToDoubleFunction function) {
        return IntStream.rangeClosed(sizes.min(), sizes.max())
                .mapToDouble(size -> Math.exp(sizes.logProbability(size)) * function.applyAsDouble(size))
                .sum();
    }

    private static double closePairs(Knots knots) {
        return IntStream.range(0, knots.size())
                .map(i -> knots.intervalOf(knots.get(i) + CLOSE) - i - 1)
                .sum();
    }
}
