package org.barsplines.msim;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.internal.CountedRun;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.msim.internal.alignment.Alignment;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.search.NoiseProbe;
import org.barsplines.msim.internal.search.ShapeSearch;
import org.barsplines.msim.internal.search.Stages;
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
    // Traces share out this many bins, within limits for each.
    private static final int ALL_BINS = 40_000;
    private static final int FEWEST_BINS = 50;
    private static final int MOST_BINS = 300;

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
    private final Noise noise;
    private final boolean mayCorrelate;
    private final UnaryOperator<TracePriors> priors;

    private Msim(Builder builder, RunSettings run) {
        this.run = run;
        fewest = builder.fewest;
        most = builder.most;
        direction = builder.direction;
        sizes = builder.sizes;
        noise = builder.noise;
        List<NoiseKind> kinds = noise.allowed(List.of(Noise.CORRELATED));
        Checks.require(
                kinds.stream().allMatch(Noise.CORRELATED::equals), "the noise of traces must be plain or correlated");
        mayCorrelate = !kinds.isEmpty();
        priors = builder.priors;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Tries each number of shapes up to the number of traces, and fits the best. */
    public MsimFit fit(List<Trace> traces) {
        Problem plain = problem(traces);
        int largest = Math.min(most, traces.size());
        RunLength length = length(plain);
        Stages stages = new Stages(
                run,
                (noise.isForced() ? 0 : NoiseProbe.ITERATIONS)
                        + ShapeSearch.iterations(plain, largest)
                        + run.chains()
                                * ((long) run.warmup().orElse(length.warmup())
                                        + run.iterations().orElse(length.iterations())));
        Problem problem = mayCorrelate && (noise.isForced() || NoiseProbe.contradictsPlain(plain, largest, stages))
                ? plain.withCorrelatedNoise()
                : plain;
        ShapeSearch search = new ShapeSearch(problem, fewest, largest, stages);
        AtomicReference<@Nullable Alignment> last = new AtomicReference<>();
        CountedRun<RawDraw> finished =
                CountedRun.of(stages.last(), length, (index, random) -> search.start(index), draws -> {
                    Alignment alignment = new Alignment(draws, problem);
                    last.set(alignment);
                    return alignment.diagnostics();
                });
        return new MsimFit(problem, finished, Objects.requireNonNull(last.get()), search.scores());
    }

    /**
     * Starts one chain with the fewest shapes, for callers who only want to time its sweeps. Its noise is plain unless
     * another is imposed.
     */
    public Chain<?> chain(List<Trace> traces, RandomGenerator random) {
        Problem plain = problem(traces);
        return MsimChain.of(mayCorrelate && noise.isForced() ? plain.withCorrelatedNoise() : plain, fewest, random);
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
        int bins =
                mayCorrelate ? Math.max(FEWEST_BINS, Math.min(MOST_BINS, ALL_BINS / kept.size())) : Integer.MAX_VALUE;
        return Problem.of(kept, guess, priors.apply(guess.priors()), sizes, bins);
    }

    /** Large problems start shorter, since their sweeps are slow. */
    private static RunLength length(Problem problem) {
        return problem.isLarge() ? new RunLength(60, 400, 1) : new RunLength(300, 1500, 2);
    }

    /** Collects the settings. */
    public static final class Builder extends RunBuilder<Builder> {
        private int fewest = 1;
        private int most = 4;
        private Direction direction = Direction.AUTO;
        private SizePrior sizes = SizePrior.uniform(1, 60);
        private UnaryOperator<TracePriors> priors = UnaryOperator.identity();

        private Noise noise = Noise.auto();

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

        /**
         * {@link Noise#plain} is the paper's model. {@link Noise#CORRELATED} adds {@link Departures}, and by default is
         * used if the traces contradict plain noise.
         */
        public Builder noise(Noise kind) {
            noise = kind;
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
