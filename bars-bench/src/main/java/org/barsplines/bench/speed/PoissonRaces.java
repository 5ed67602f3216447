package org.barsplines.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.Scratch;
import org.barsplines.bench.Simulate;
import org.barsplines.bench.jmh.Workloads;
import org.barsplines.bench.study.DataFile;
import org.barsplines.bench.study.Functions;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonBars;

/** Poisson BARS beside the dense algorithm, and on a whole recording. */
final class PoissonRaces {
    private static final double SECONDS = 1.5;
    private static final int UNITS = 1000;

    private PoissonRaces() {}

    /** All take the published moves from the same knots. The dense algorithm scores by BIC. */
    static void steps(Race race) throws IOException {
        boolean hasPeer = DensePoisson.isAvailable();
        for (int size : new int[] {110, 10_000}) {
            SplittableRandom random = new SplittableRandom(1);
            BinnedCounts counts = Workloads.counts(size, random);
            CurveModel<Scored<Knots>> model =
                    PoissonBars.builder().coefficientPrior(GlmPrior.BIC).build().model(counts);
            DensePoisson dense = new DensePoisson(
                    model.design(),
                    IntStream.range(0, size).mapToDouble(counts::count).toArray(),
                    counts.exposure(0));
            Knots start = KnotStart.stepwise()
                    .find(model.newLikelihood(), SizePrior.uniform(1, 60), model.design(), 0, random)
                    .structure();
            race.run(
                    "Poisson step, " + size + " bins (µs)",
                    () -> stepMicros(model.newLikelihood(), start, random),
                    "dense, on jblas",
                    hasPeer ? () -> stepMicros(dense, start, random) : null);
            CurveModel<Scored<Knots>> usual =
                    PoissonBars.builder().noise(Noise.plain()).build().model(counts);
            race.run(
                    "the same under the default prior (µs)",
                    () -> stepMicros(usual, start, random),
                    "dense, on jblas",
                    hasPeer ? () -> stepMicros(dense, start, random) : null);
        }
        if (!hasPeer) {
            race.note("the dense algorithm", "left out: jblas does not load; on Linux it needs libgfortran5");
        }
    }

    private static <F extends Scored<Knots>> double stepMicros(
            Likelihood<Knots, F, ?> likelihood, Knots start, RandomGenerator random) {
        SizePrior sizes = SizePrior.uniform(1, 60);
        Sampler<F> sampler = new ReversibleJump<>(
                likelihood, KnotPrior.independent(sizes), KnotMoves.published().proposal(sizes, 0));
        return stepMicros(sampler, Objects.requireNonNull(likelihood.score(start)), 0, random);
    }

    private static double stepMicros(CurveModel<Scored<Knots>> model, Knots start, RandomGenerator random) {
        SizePrior sizes = SizePrior.poisson(8);
        return stepMicros(
                model.newSweep(
                        KnotPrior.independent(sizes), KnotMoves.published().proposal(sizes, 0), true),
                Objects.requireNonNull(model.newLikelihood().score(start)),
                model.defaultLength().warmup(),
                random);
    }

    private static <F> double stepMicros(Sampler<F> sampler, F start, int warmup, RandomGenerator random) {
        F state = start;
        long started = System.nanoTime();
        int steps = 0;
        for (; System.nanoTime() - started < SECONDS * 1e9; steps++) {
            state = sampler.step(state, random);
            if (steps == warmup) {
                sampler.endWarmup();
            }
        }
        return (System.nanoTime() - started) / 1e3 / steps;
    }

    /**
     * The whole command, extending each run until it converges, on units whose responses differ in strength and timing.
     */
    static void recording(Race race, Scratch scratch, Path launcher) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("unit,x,y"));
        for (int unit = 1; unit <= UNITS; unit++) {
            double strength = random.nextDouble(0.1, 0.5);
            double delay = random.nextDouble(-0.1, 0.2);
            for (int bin = 0; bin < 100; bin++) {
                double x = (bin + 0.5) / 100;
                lines.add(
                        unit + "," + x + "," + Simulate.poisson(strength * Functions.NEURON.value(x - delay), random));
            }
        }
        Files.write(scratch.file("units.csv"), lines);
        double seconds = scratch.run(
                List.of(
                        launcher.toAbsolutePath().toString(),
                        "poisson",
                        "units.csv",
                        "--by",
                        "unit",
                        "--trials",
                        "30",
                        "--thin",
                        "50",
                        "--grid",
                        "100"),
                Map.of("JAVA_OPTS", "-Xmx512m"));
        long converged = DataFile.read(scratch.file("bars-out/groups.csv")).splitBy("unit").stream()
                .filter(row -> row.first("converged").equals("true"))
                .count();
        race.note(
                "`poisson --by unit --thin 50 --grid 100`, 1000 units of 100 bins, all cores, 512 MB (s)",
                Markdown.figure(seconds) + "; " + converged + " converge");
    }
}
