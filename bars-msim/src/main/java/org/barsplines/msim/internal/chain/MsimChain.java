package org.barsplines.msim.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.moves.CountingChain;
import org.barsplines.core.internal.moves.MoveCounter;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.warp.Placer;

/** One chain. An iteration is a whole sweep; the warm-up is the paper's first run, and the rest its second. */
public final class MsimChain implements CountingChain<RawDraw> {
    private static final int BARS_STEPS = 150;
    private static final int STARTING_BARS_STEPS = 500;
    private static final int STARTING_ROUNDS = 8;
    /** The round in which each curve is searched from end to end. In round 0 the shapes are too rough to search by. */
    private static final int SCAN_ROUND = 1;
    /** The first registration starts from landmarks alone, so it searches again once the shapes have sharpened. */
    private static final int SECOND_SCAN_ROUND = 3;
    /** Keeps σ above 10⁻⁵ of the typical amplitude, below which the sums of squares are all rounding. */
    private static final double LEAST_VARIANCE = 1e-10;

    private final ShapeSampler sampler;
    private final MoveCounter moves = new MoveCounter();
    private final List<Member> members = new ArrayList<>();
    private final List<Spline> shapes = new ArrayList<>();
    private final int points;
    private final List<Integer> warmupSwitches = new ArrayList<>();
    private List<Double> shares = List.of(1.0);
    private double variance = 0.01;
    private boolean exact;
    private double warmupSwitchRate = Double.NaN;
    private long switches;
    private long offers;

    /** Registers all curves to one shape, or one for each direction, then splits by misfit until there are enough. */
    public MsimChain(Problem problem, int count, RandomGenerator random) {
        sampler = problem.sampler();
        for (int i = 0; i < problem.curves().size(); i++) {
            int group = count > 1 && problem.guess().isTurned(i) ? 1 : 0;
            members.add(
                    new Member(problem.curves().get(i), count, problem.starts().get(i), group));
        }
        points = problem.points();
        int groups = members.stream().mapToInt(member -> member.shape).max().orElseThrow() + 1;
        shapes.addAll(Collections.nCopies(groups, sampler.flat()));
        register(true, random);
        while (shapes.size() < count) {
            split(random);
            register(false, random);
        }
    }

    private List<Member> group(int shape) {
        return members.stream().filter(member -> member.shape == shape).toList();
    }

    private void split(RandomGenerator random) {
        List<ResidualPattern> patterns = IntStream.range(0, shapes.size())
                .mapToObj(k -> new ResidualPattern(group(k), shapes.get(k), random))
                .toList();
        int worst =
                patterns.indexOf(Collections.max(patterns, Comparator.comparingDouble(pattern -> pattern.strength)));
        int added = shapes.size();
        shapes.add(shapes.get(worst));
        members.forEach(member -> member.placements[added] = member.placements[worst]);
        patterns.get(worst).positive.forEach(member -> member.shape = added);
    }

    /** Alternates between fitting the shapes and moving every curve to its best place under its best shape. */
    private void register(boolean first, RandomGenerator random) {
        for (int round = 0; round < STARTING_ROUNDS; round++) {
            updateShapes(STARTING_BARS_STEPS, random);
            boolean scan = round == SCAN_ROUND || (first && round == SECOND_SCAN_ROUND);
            for (Member member : members) {
                Curve.Match best = null;
                int chosen = 0;
                for (int k = 0; k < shapes.size(); k++) {
                    Placer placer = new Placer(member.curve, shapes.get(k), variance);
                    Curve.Match start = member.match(k, shapes.get(k), variance);
                    member.warps[k] = placer.climb(scan ? Placer.better(start, placer.scan()) : start);
                    Curve.Match top = placer.at(member.warps[k].logC(), member.warps[k].m());
                    member.placements[k] = top.expected();
                    if (best == null || top.logDensity > best.logDensity) {
                        best = top;
                        chosen = k;
                    }
                }
                member.adopt(chosen, Objects.requireNonNull(best), random);
            }
            updateSharesAndNoise(random);
        }
    }

    @Override
    public double advance(RandomGenerator random) {
        updateShapes(BARS_STEPS, random);
        Memberships memberships = new Memberships(members, shapes, shares, variance);
        Memberships.Tally tally = exact ? memberships.jump(moves, random) : memberships.compare(learningRate(), random);
        if (exact) {
            switches += tally.switches();
            offers += members.size();
        } else {
            warmupSwitches.add(tally.switches());
        }
        updateSharesAndNoise(random);
        return tally.acceptance();
    }

    /** It forgets the early sweeps, in which the shapes are still settling. */
    private double learningRate() {
        return 2.0 / (warmupSwitches.size() + 60);
    }

    @Override
    public MoveCounter moves() {
        return moves;
    }

    private void updateShapes(int steps, RandomGenerator random) {
        for (int k = 0; k < shapes.size(); k++) {
            shapes.set(k, sampler.update(shapes.get(k), group(k), variance, steps, moves, random));
        }
    }

    private void updateSharesAndNoise(RandomGenerator random) {
        double[] gammas = new double[shapes.size()];
        Arrays.setAll(gammas, k -> Variates.gamma(1 + group(k).size(), random));
        double total = Arrays.stream(gammas).sum();
        shares = Arrays.stream(gammas).mapToObj(gamma -> gamma / total).toList();
        double squares =
                members.stream().mapToDouble(member -> member.residualSquares).sum();
        variance = (squares + LEAST_VARIANCE * points) / 2 / Variates.gamma(points / 2.0, random);
    }

    @Override
    public void endWarmup() {
        exact = true;
        warmupSwitchRate = warmupSwitches.stream()
                        .skip(warmupSwitches.size() / 2)
                        .mapToInt(count -> count)
                        .average()
                        .orElse(Double.NaN)
                / members.size();
    }

    @Override
    public RawDraw draw(RandomGenerator random) {
        RawDraw draw = new RawDraw(shapes, shares, variance, members, warmupSwitchRate, (double) switches / offers);
        switches = 0;
        offers = 0;
        return draw;
    }
}
