package org.barsplines.bench.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.barsplines.bench.ClassicProgram;
import org.barsplines.bench.Scratch;
import org.barsplines.bench.study.Functions;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.NormalFit;
import org.barsplines.normal.Observations;
import org.jspecify.annotations.Nullable;

/** Normal BARS beside barsN, on the function and noise of study-peak. */
final class NormalRaces {
    private static final int STEPS = 400_000;
    /** On two cores, Java goes on compiling the step for about so many fits. */
    private static final int COMPILING_TURNS = 6;

    private static final int WATCHED_POINTS = 15;
    private static final int COMMAND_ITERATIONS = 25_000;

    private final Race race;
    private final Scratch scratch;
    private final @Nullable ClassicProgram original;
    private int seed;

    NormalRaces(Race race, Scratch scratch, @Nullable ClassicProgram original) {
        this.race = race;
        this.scratch = scratch;
        this.original = original;
    }

    private static Replicate data(int size) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new Domain(0, 1).grid(size);
        double[] truth = Arrays.stream(x).map(Functions.SPIKE::value).toArray();
        return new Replicate(
                x,
                Arrays.stream(truth).map(mean -> mean + random.nextGaussian()).toArray(),
                truth,
                0);
    }

    private NormalFit fit(Replicate data, int chains, int threads, int thin) {
        return NormalBars.builder()
                .noise(Noise.plain())
                .chains(chains)
                .threads(threads)
                .warmup(0)
                .iterations(STEPS)
                .thin(thin)
                .seed(++seed)
                .build()
                .fit(Observations.of(data.x(), data.y()));
    }

    /** The seconds of so many iterations, without the program's start. */
    private double originalSeconds(Replicate data, int iterations) throws IOException {
        ClassicProgram program = Objects.requireNonNull(original);
        return program.run(scratch, data.x(), data.y(), 0, iterations + 100)
                - program.run(scratch, data.x(), data.y(), 0, 100);
    }

    void steps() throws IOException {
        for (int turn = 0; turn < COMPILING_TURNS; turn++) {
            fit(data(200), 1, 1, STEPS / 1000);
        }
        for (int size : new int[] {200, 2000, 20_000}) {
            Replicate data = data(size);
            int iterations = Math.max(1000, 4_000_000 / size);
            race.run(
                    "Normal step, n = " + size + " (µs)",
                    () -> 1e6 * fit(data, 1, 1, STEPS / 1000).record().samplingSeconds() / STEPS,
                    "barsN",
                    original == null ? null : () -> 1e6 * originalSeconds(data, iterations) / iterations);
        }
    }

    /** The effective size is that of the worst of some points along the curve. */
    void effectiveSamples() throws IOException {
        Replicate data = data(200);
        double[] x = new Domain(0, 1).grid(WATCHED_POINTS);
        Race.Cost ours = () -> {
            NormalFit fit = fit(data, 1, 1, 20);
            return 1e6
                    * fit.record().samplingSeconds()
                    / leastEffectiveSize(point -> fit.curve().at(x[point]));
        };
        int iterations = 100_000;
        Race.Cost theirs = () -> {
            Objects.requireNonNull(original)
                    .run(
                            scratch,
                            data.x(),
                            data.y(),
                            1000,
                            iterations,
                            "sampled_mu-grid_file=grid",
                            "number_of_grid_points=" + WATCHED_POINTS);
            double[][] draws = ClassicProgram.read(scratch.file("grid"));
            // Timed apart, so that it is not charged for writing the draws.
            return 1e6
                    * 5
                    * originalSeconds(data, iterations / 5)
                    / leastEffectiveSize(point -> Sample.of(
                            Arrays.stream(draws).mapToDouble(row -> row[point]).toArray()));
        };
        race.run("an effective sample of the curve, n = 200 (µs)", ours, "barsN", original == null ? null : theirs);
    }

    private static double leastEffectiveSize(IntFunction<Sample> curve) {
        return IntStream.range(0, WATCHED_POINTS)
                .mapToDouble(point -> curve.apply(point).convergence().bulkEss())
                .min()
                .orElseThrow();
    }

    void wholeCommand(ClassicProgram ours) throws IOException {
        Replicate data = data(200);
        for (String fits : List.of("none", "samp_mu")) {
            String[] files = {
                "sampled_mu_file=" + fits,
                "sampled_params_file=samp_params",
                "summary_mu_file=summ_mu",
                "summary_params_file=summ_params"
            };
            Function<ClassicProgram, Race.Cost> cost =
                    program -> () -> program.run(scratch, data.x(), data.y(), 0, COMMAND_ITERATIONS, files);
            race.run(
                    "`classic normal`, n = 200, 25,000 iterations, " + (fits.equals("none") ? "without" : "with")
                            + " `samp_mu` (s)",
                    cost.apply(ours),
                    "barsN",
                    original == null ? null : cost.apply(original));
        }
    }

    void threads() throws IOException {
        Replicate data = data(200);
        IntFunction<Race.Cost> cost =
                threads -> () -> fit(data, 4, threads, STEPS / 1000).record().samplingSeconds();
        race.run("four Normal chains on two threads (s)", cost.apply(2), "one thread", cost.apply(1));
    }
}
