package org.barsplines.msim.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.internal.CountingChain;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.msim.internal.curve.Placement;
import org.jspecify.annotations.Nullable;

/** One chain. An iteration is a whole sweep; the warm-up is the paper's first run, and the rest its second. */
public final class MsimChain implements CountingChain<RawDraw> {
    private static final int BARS_STEPS = 150;

    private final State state;
    private final @Nullable FrameMoves frames;
    private final MoveCounter moves = new MoveCounter();
    private final List<Integer> warmupSwitches = new ArrayList<>();
    private boolean exact;
    private double warmupSwitchRate = Double.NaN;
    private long switches;
    private long offers;

    MsimChain(State state, boolean movesFrames) {
        this.state = state;
        frames = movesFrames ? new FrameMoves(state.shapes.size()) : null;
    }

    /** Starts with so many shapes, and at least one. */
    public static MsimChain of(Problem problem, int count, RandomGenerator random) {
        State state = Registration.first(problem, random);
        while (state.shapes.size() < count) {
            state = Registration.grown(state, problem, 0, random);
        }
        return new MsimChain(state, problem.guess().peaksAreCutOff());
    }

    /** A new chain with one more shape. Different ranks try different splits, and 0 the likeliest. */
    public MsimChain grown(Problem problem, int rank, RandomGenerator random) {
        return new MsimChain(Registration.grown(state, problem, rank, random), frames != null);
    }

    /** A new chain that starts its warm-up from this one's state. */
    public MsimChain copy() {
        return new MsimChain(state.copy(state.shapes.size()), frames != null);
    }

    /** Where a curve last fitted a shape. */
    public Placement placement(int curve, int shape) {
        return state.members.get(curve).placements[shape];
    }

    @Override
    public double advance(RandomGenerator random) {
        state.updateShapes(BARS_STEPS, moves, random);
        Memberships memberships = new Memberships(state.members, state.shapes, state.shares);
        Memberships.Tally tally = exact ? memberships.jump(moves, random) : memberships.compare(learningRate(), random);
        if (exact) {
            switches += tally.switches();
            offers += state.members.size();
        } else {
            warmupSwitches.add(tally.switches());
        }
        if (frames != null) {
            frames.update(state, !exact, random);
        }
        state.updateShares(random);
        state.noise.update(state.members, !exact, random);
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

    @Override
    public void endWarmup() {
        exact = true;
        warmupSwitchRate = warmupSwitches.stream()
                        .skip(warmupSwitches.size() / 2)
                        .mapToInt(count -> count)
                        .average()
                        .orElse(Double.NaN)
                / state.members.size();
    }

    @Override
    public RawDraw draw(RandomGenerator random) {
        RawDraw draw = new RawDraw(state, warmupSwitchRate, (double) switches / offers);
        switches = 0;
        offers = 0;
        return draw;
    }
}
