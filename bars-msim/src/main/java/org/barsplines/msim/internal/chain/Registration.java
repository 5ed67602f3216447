package org.barsplines.msim.internal.chain;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.warp.Placer;

/** Finds states to start from: all curves registered to one shape, and then one more shape at a time. */
final class Registration {
    private static final int BARS_STEPS = 500;
    private static final int NOISE_STEPS = 3;
    /** In round 0 the shapes are too rough to search by, and from landmarks alone they sharpen slowly. */
    private static final List<Boolean> FIRST_SCANS = List.of(false, true, false, true, false, false);

    private static final List<Boolean> LATER_SCANS = List.of(false, true, false, false);
    private static final List<Boolean> NO_SCANS = List.of(false, false, false);

    private Registration() {}

    static State first(Problem problem, RandomGenerator random) {
        State state = unregistered(problem, 1);
        register(state, FIRST_SCANS, 0, random);
        return withOwnNoise(state, problem, random);
    }

    /** Every curve at its landmarks. With two shapes, the second has those that point the other way. */
    private static State unregistered(Problem problem, int count) {
        return new State(
                problem.sampler(),
                IntStream.range(0, problem.curves().size())
                        .mapToObj(i -> new Member(
                                problem.curves().get(i),
                                count,
                                problem.starts().get(i),
                                count > 1 && problem.guess().isTurned(i) ? 1 : 0,
                                PlainNoise.START))
                        .toList(),
                Collections.nCopies(count, problem.sampler().flat()),
                Collections.nCopies(count, 1.0 / count),
                PlainNoise.vague(problem.points()));
    }

    /** Plain noise comes first, since a drift could take up all that a rough shape misses. */
    private static State withOwnNoise(State state, Problem problem, RandomGenerator random) {
        if (problem.correlated()) {
            state.noise = CorrelatedNoise.fromResiduals(state.members, problem.resolution());
            register(state, NO_SCANS, 0, random);
        }
        return state;
    }

    /** Splits a group along a pattern in its residuals; rank 0 is the strongest. */
    static State grown(State from, Problem problem, int rank, RandomGenerator random) {
        int added = from.shapes.size();
        if (added == 1 && rank == 0 && IntStream.range(0, from.members.size()).anyMatch(problem.guess()::isTurned)) {
            State state = unregistered(problem, 2);
            register(state, FIRST_SCANS, 0, random);
            return withOwnNoise(state, problem, random);
        }
        State state = from.copy(added + 1);
        List<ResidualPattern> patterns = IntStream.range(0, added)
                .boxed()
                .flatMap(k -> ResidualPattern.leading(k, state.group(k), state.shapes.get(k), random).stream())
                .sorted(Comparator.comparingDouble(pattern -> -pattern.strength()))
                .toList();
        ResidualPattern pattern = patterns.get(Math.max(0, rank - 1) % patterns.size());
        state.shapes.add(state.shapes.get(pattern.shape()));
        state.members.forEach(member -> member.placements[added] = member.placements[pattern.shape()]);
        pattern.positive().forEach(member -> member.shape = added);
        state.updateShares(random);
        register(state, LATER_SCANS, added, random);
        return state;
    }

    /**
     * Alternates between fitting the shapes and moving every curve to its best place under its best shape. In a round
     * that scans, each curve is searched from end to end for the shapes from the given one on.
     */
    private static void register(State state, List<Boolean> scans, int firstScanned, RandomGenerator random) {
        for (boolean scan : scans) {
            state.updateShapes(BARS_STEPS, new MoveCounter(), random);
            for (Member member : state.members) {
                Match best = null;
                int chosen = 0;
                for (int k = 0; k < state.shapes.size(); k++) {
                    Placer placer = new Placer(member.matcher, state.shapes.get(k));
                    Match start = member.match(k, state.shapes.get(k));
                    member.warps[k] =
                            placer.climb(scan && k >= firstScanned ? Placer.better(start, placer.scan()) : start);
                    Match top = placer.at(member.warps[k].logC(), member.warps[k].m());
                    member.placements[k] = top.expected();
                    if (best == null || top.logDensity > best.logDensity) {
                        best = top;
                        chosen = k;
                    }
                }
                member.adopt(chosen, Objects.requireNonNull(best), random);
            }
            state.updateShares(random);
            for (int step = 0; step < NOISE_STEPS; step++) {
                state.noise.update(state.members, true, random);
            }
        }
    }
}
