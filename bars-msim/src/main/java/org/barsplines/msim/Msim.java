package org.barsplines.msim;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.moves.CountedRun;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.msim.internal.alignment.Alignment;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.start.InitialGuess;
import org.jspecify.annotations.Nullable;

/**
 * Sorts traces into shapes and aligns them: y = a·g(c·(x − m)) + b + noise, where each trace has one of K free-knot
 * shapes g (Szczesniak, Viele and Cooper 2014). Immutable and reusable.
 *
 * <pre>{@code
 * MsimFit fit = Msim.builder().shapes(1, 4).build().fit(traces);
 * int shapeOfFirst = fit.assignments().get(0).shape();
 * }</pre>
 */
public final class Msim {
    private static final int MOST_SHAPES = 10;
    private static final int WARMUP = 500;
    private static final int ITERATIONS = 2000;

    /** Which way the traces' main feature points. It matters only to the start. */
    public enum Direction {
        AUTO,
        UP,
        DOWN
    }

    private final RunSettings run;
    private final int fewest;
    private final int most;
    private final Direction direction;
    private final SizePrior sizes;
    private final UnaryOperator<TracePriors> priors;

    private Msim(Builder builder, RunSettings run) {
        this.run = run;
        fewest = builder.fewest;
        most = builder.most;
        direction = builder.direction;
        sizes = builder.sizes;
        priors = builder.priors;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Fits each number of shapes up to the number of traces, and returns the fit with the lowest BIC. */
    public MsimFit fit(List<Trace> traces) {
        Problem problem = problem(traces);
        if (fewest == Math.min(most, traces.size())) {
            return fit(problem, fewest, true, List.of());
        }
        List<ShapeCountScore> scores = List.of();
        MsimFit best = null;
        for (int count = fewest; count <= Math.min(most, traces.size()); count++) {
            MsimFit fit = fit(problem, count, false, scores);
            scores = fit.scores();
            best = Collections.min(scores, Comparator.comparingDouble(ShapeCountScore::bic))
                                    .shapeCount()
                            == count
                    ? fit
                    : best;
        }
        Objects.requireNonNull(best);
        // Only the winner is worth extending.
        return best.diagnostics().converged() || run.iterations().isPresent()
                ? best.withScores(scores)
                : fit(problem, best.shapeCount(), true, scores);
    }

    /** Starts one chain with the fewest shapes, for callers who only want to time its sweeps. */
    public Chain<?> chain(List<Trace> traces, RandomGenerator random) {
        return new MsimChain(problem(traces), fewest, random);
    }

    private Problem problem(List<Trace> traces) {
        Checks.require(
                traces.size() >= fewest,
                "%d shapes need at least %d curves, but there are only %s",
                fewest,
                fewest,
                traces.stream().limit(MOST_SHAPES).map(Trace::name).toList());
        List<Trace> kept = List.copyOf(traces);
        InitialGuess guess = new InitialGuess(kept, direction);
        return Problem.of(kept, guess, priors.apply(guess.priors()), sizes);
    }

    private MsimFit fit(Problem problem, int count, boolean extend, List<ShapeCountScore> scores) {
        int doublings = !extend || problem.points() > 200_000 ? 0 : problem.points() > 30_000 ? 1 : 2;
        AtomicReference<@Nullable Alignment> last = new AtomicReference<>();
        CountedRun<RawDraw> finished = CountedRun.of(
                run,
                new RunLength(WARMUP, ITERATIONS, doublings),
                (index, random) -> new MsimChain(problem, count, random),
                draws -> {
                    Alignment alignment = new Alignment(draws, problem);
                    last.set(alignment);
                    return alignment.diagnostics();
                });
        return new MsimFit(problem, finished, Objects.requireNonNull(last.get()), scores);
    }

    /** Collects the settings. */
    public static final class Builder extends RunBuilder<Builder> {
        private int fewest = 1;
        private int most = 4;
        private Direction direction = Direction.AUTO;
        private SizePrior sizes = SizePrior.uniform(1, 60);
        private UnaryOperator<TracePriors> priors = UnaryOperator.identity();

        private Builder() {}

        public Builder shapes(int count) {
            return shapes(count, count);
        }

        /** Chooses the number of shapes from a range; 1 to 4 by default. */
        public Builder shapes(int min, int max) {
            fewest = Checks.inRange("the number of shapes", min, 1, MOST_SHAPES);
            most = Checks.inRange("the largest number of shapes", max, min, MOST_SHAPES);
            return this;
        }

        public Builder direction(Direction way) {
            direction = way;
            return this;
        }

        /** The prior on each shape's number of knots; uniform on 1 to 60 by default. */
        public Builder knots(SizePrior prior) {
            sizes = prior;
            return this;
        }

        /** Replaces or adjusts the weak priors that are scaled to the data. */
        public Builder priors(UnaryOperator<TracePriors> change) {
            priors = change;
            return this;
        }

        public Msim build() {
            return new Msim(this, runSettings());
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
