package org.barsplines.core.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Parallel;
import org.barsplines.core.mcmc.internal.CountingChain;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs chains on threads. It owns warm-up, thinning, extension, progress, cancellation and storage. */
public final class ChainRunner {
    private static final Logger LOG = LoggerFactory.getLogger(ChainRunner.class);

    /** An extension drops every other draw of a chain rather than keep more than so many times the usual. */
    private static final double MOST_DRAWS = 1.5;

    private static final double SHORT_STEP = 1.5;
    private static final double SHORTEST_STEP = 1.15;
    /** How much faster than the run's length its effective sample size might yet grow. */
    private static final int HOPE = 10;

    private static final long REPORT_NANOS = 20_000_000;

    private final RunSettings settings;
    private final AtomicLong done = new AtomicLong();
    private final AtomicBoolean abandoned = new AtomicBoolean();
    private final Thread caller = Thread.currentThread();
    private final AtomicLong total = new AtomicLong();

    private final RunLength defaults;

    private ChainRunner(RunSettings settings, RunLength defaults) {
        this.settings = settings;
        this.defaults = defaults;
    }

    /**
     * Makes one chain, on the thread that will warm it up.
     *
     * @param <D> a draw
     */
    @FunctionalInterface
    public interface Starter<D> {
        Chain<D> start(int chain, RandomGenerator random);
    }

    /**
     * Runs the chains. Unless the settings fix the iterations, chains that have not converged go on, as far as
     * {@link RunLength} allows. The draws always span all iterations since the warm-up: a visit to a rare mode is just
     * what fails the diagnostics, so discarding the stretches that fail would discard the mode.
     *
     * @throws CancellationException if the monitor cancels or the calling thread is interrupted
     */
    public static <D> Run<D> run(
            RunSettings settings, RunLength defaults, Starter<D> starter, Function<Draws<D>, Diagnostics> diagnose) {
        return new ChainRunner(settings, defaults).runAll(starter, diagnose);
    }

    private <D> Run<D> runAll(Starter<D> starter, Function<Draws<D>, Diagnostics> diagnose) {
        long warmup = settings.warmup().orElse(defaults.warmup());
        int iterations = settings.iterations().orElse(defaults.iterations());
        int thin = settings.thin().orElse(Math.max(1, iterations / defaults.draws()));
        int longest = settings.iterations().isPresent() ? iterations : longest(defaults);
        if (settings.iterations().isEmpty() && exceedsUsualDraws(iterations, thin)) {
            thin *= 2;
        }
        checkKept(iterations, thin);
        total.set(settings.chains() * (warmup + iterations));
        // Streams are split before any thread starts, so the results do not depend on scheduling.
        SplittableRandom seeds = new SplittableRandom(settings.seed());
        List<Lane<D>> lanes = new ArrayList<>();
        for (int i = 0; i < settings.chains(); i++) {
            lanes.add(new Lane<>(i, seeds.split(), starter, warmup));
        }
        long nanos = 0;
        for (int round = 0; ; round++) {
            long started = System.nanoTime();
            Draws<D> draws = Draws.of(sampleAll(lanes, iterations, thin));
            nanos += System.nanoTime() - started;
            Diagnostics diagnostics = diagnose.apply(draws);
            LOG.debug("{} iterations: R-hat {}, ESS {}", iterations, diagnostics.maxRhat(), diagnostics.minEss());
            // Chains that stay this far apart after an extension will not be brought together by what is left.
            boolean hopeless = round > 0
                    && diagnostics.errors().isEmpty()
                    && diagnostics.minEss() * HOPE * longest / iterations < diagnostics.requiredEss();
            if (iterations >= longest || diagnostics.converged() || hopeless) {
                double accepted =
                        lanes.stream().mapToDouble(lane -> lane.accepted).sum();
                double acceptance = accepted / iterations / lanes.size();
                return new Run<>(
                        draws,
                        diagnostics,
                        new RunRecord(settings.seed(), warmup, iterations, thin, acceptance, nanos / 1e9));
            }
            double growth = growth(diagnostics);
            int extended = (int) Math.min(longest, Math.ceil(growth * iterations));
            total.addAndGet((long) settings.chains() * (extended - iterations));
            iterations = extended;
            while (keepsTooMany(iterations, thin)) {
                thin *= 2;
                lanes.forEach(Lane::dropEveryOtherDraw);
            }
        }
    }

    private static double growth(Diagnostics diagnostics) {
        if (diagnostics.shortfall() > 0) {
            return Math.max(SHORTEST_STEP, Math.min(2, diagnostics.shortfall()));
        }
        return diagnostics.minEss() * SHORT_STEP >= diagnostics.requiredEss() ? SHORT_STEP : 2;
    }

    private static int longest(RunLength length) {
        return (int) Math.min(Integer.MAX_VALUE, length.iterations() * (Math.pow(2, length.doublings() + 1) - 1));
    }

    private boolean keepsTooMany(int iterations, int thin) {
        return kept(iterations, thin) > RunSettings.MAX_KEPT_DRAWS || exceedsUsualDraws(iterations, thin);
    }

    private boolean exceedsUsualDraws(int iterations, int thin) {
        return settings.thin().isEmpty() && iterations / thin > (int) (MOST_DRAWS * defaults.draws());
    }

    private long kept(int iterations, int thin) {
        return (long) settings.chains() * (iterations / thin);
    }

    private void checkKept(int iterations, int thin) {
        Checks.require(thin <= iterations, "thin must not exceed the %d iterations, but is %d", iterations, thin);
        Checks.require(
                kept(iterations, thin) <= RunSettings.MAX_KEPT_DRAWS,
                "at most %,d draws can be kept, but these settings keep %,d; raise thin",
                RunSettings.MAX_KEPT_DRAWS,
                kept(iterations, thin));
    }

    private <D> List<List<D>> sampleAll(List<Lane<D>> lanes, int iterations, int thin) {
        return Parallel.map(
                lanes, settings.threads(), lane -> lane.sample(iterations, thin), () -> abandoned.set(true));
    }

    /** One chain with its random stream. */
    private final class Lane<D> {
        private final int index;
        private final RandomGenerator random;
        private final Starter<D> starter;
        private final long warmup;
        private final List<D> draws = new ArrayList<>();
        private @Nullable Chain<D> chain;
        private int sampled;
        private double accepted;
        private long unreported;
        private long reportEvery = 1;
        private long lastReport = System.nanoTime();

        Lane(int index, RandomGenerator random, Starter<D> starter, long warmup) {
            this.index = index;
            this.random = random;
            this.starter = starter;
            this.warmup = warmup;
        }

        /** Goes on until so many iterations follow the warm-up, and returns a draw for each multiple of thin. */
        List<D> sample(int iterations, int thin) {
            report();
            if (chain == null) {
                chain = starter.start(index, random);
                advance(chain, warmup);
                chain.endWarmup();
                accepted = 0;
                if (chain instanceof CountingChain<D> counting) {
                    counting.moves().clear();
                }
            }
            while (sampled < iterations) {
                int steps = Math.min(thin - sampled % thin, iterations - sampled);
                advance(chain, steps);
                sampled += steps;
                if (sampled % thin == 0) {
                    draws.add(chain.draw(random));
                }
            }
            report();
            return draws;
        }

        void dropEveryOtherDraw() {
            int half = draws.size() / 2;
            for (int i = 0; i < half; i++) {
                draws.set(i, draws.get(2 * i + 1));
            }
            draws.subList(half, draws.size()).clear();
        }

        private void advance(Chain<D> running, long steps) {
            for (long i = 0; i < steps; i++) {
                accepted += running.advance(random);
                if (++unreported >= reportEvery) {
                    report();
                    // A step takes from a microsecond to a second; aim at reports some tens of milliseconds apart.
                    long now = System.nanoTime();
                    reportEvery = now - lastReport < REPORT_NANOS ? 2 * reportEvery : Math.max(1, reportEvery / 2);
                    lastReport = now;
                }
            }
        }

        private void report() {
            settings.monitor().progress(done.addAndGet(unreported), total.get());
            unreported = 0;
            if (abandoned.get() || caller.isInterrupted() || settings.monitor().cancelled()) {
                throw new CancellationException("the fit was cancelled");
            }
        }
    }
}
