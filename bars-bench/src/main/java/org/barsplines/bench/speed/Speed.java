package org.barsplines.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.barsplines.bench.ClassicProgram;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Scratch;
import org.barsplines.bench.study.DataFile;
import org.barsplines.bench.study.SurfaceStudy;
import org.barsplines.tbass.Tbass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench speed}. */
@Command(name = "speed", description = "Time the models beside whichever peers are installed.")
public final class Speed implements Callable<Integer> {
    private static final String DATA = "bars-bench/data";
    private static final int TBASS_MOVES = 200_000;
    private static final int BASS_MOVES = 10_000;

    /** The comparisons. */
    enum Part {
        NORMAL,
        SMALL,
        MIXING,
        COMMAND,
        THREADS,
        POISSON,
        TBASS,
        MSIM,
        RECORDING,
        UNITS,
        CHOICE,
        NOISE
    }

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "Any of normal, small, mixing, command, threads, poisson, tbass, msim, recording, units,"
                    + " choice, noise (default: all, and units only with --spikes).")
    List<Part> parts = List.of();

    @Mixin
    UnitRace units = new UnitRace();

    @Option(names = "--barsN", description = "The original Normal program.")
    @Nullable
    Path original;

    @Option(names = "--Rscript", description = "An Rscript that has BASS for tbass, and mgcv for the rest.")
    @Nullable
    String rscript;

    @Option(names = "--home", description = "The top of the project (default: the current folder).")
    Path home = Path.of("");

    @Option(names = "--rounds", description = "Turns of each program (default: 3).")
    int rounds = 3;

    @Override
    public Integer call() throws IOException {
        Race race = new Race(Objects.requireNonNull(spec).commandLine().getOut(), Math.max(1, rounds));
        try (Scratch scratch = new Scratch()) {
            NormalRaces normal = new NormalRaces(race, scratch, original == null ? null : new ClassicProgram(original));
            for (Part part : parts.isEmpty() ? usualParts() : parts) {
                switch (part) {
                    case NORMAL -> normal.steps();
                    case SMALL -> SmallRace.run(race, scratch, home, rscript == null ? null : new Mgcv(rscript));
                    case MIXING -> normal.effectiveSamples();
                    case COMMAND -> normal.wholeCommand(new ClassicProgram(home.resolve("barsN.out")));
                    case THREADS -> normal.threads();
                    case POISSON -> PoissonRaces.steps(race);
                    case TBASS -> tbass(race, scratch);
                    case MSIM -> TraceRaces.run(race);
                    case RECORDING -> PoissonRaces.recording(race, scratch, home.resolve("bars"));
                    case UNITS -> units.run(race, scratch, rscript == null ? null : new Mgcv(rscript));
                    case CHOICE -> NoiseRaces.choice(race, home.resolve(DATA));
                    case NOISE -> NoiseRaces.longFits(race, rscript == null ? null : new Mgcv(rscript));
                }
            }
        }
        return 0;
    }

    private List<Part> usualParts() {
        return Arrays.stream(Part.values())
                .filter(part -> part != Part.UNITS || units.spikes != null)
                .toList();
    }

    private Path data(String name) {
        return home.resolve(DATA).resolve(name + ".csv").toAbsolutePath();
    }

    private void tbass(Race race, Scratch scratch) throws IOException {
        Path file = data("friedman-1pct");
        DataFile rows = DataFile.read(file);
        Race.Cost ours = () -> 1e6
                / TBASS_MOVES
                * Tbass.builder()
                        .chains(1)
                        .warmup(0)
                        .iterations(TBASS_MOVES)
                        .build()
                        .fit(SurfaceStudy.inputs(rows), rows.column("y"))
                        .record()
                        .samplingSeconds();
        String script = "d <- read.csv(commandArgs(TRUE)[1]); library(BASS);"
                + " cat('\\n', system.time(bass(d[grep('^x', names(d))], d$y, nmcmc = " + BASS_MOVES
                + ", verbose = FALSE))[['elapsed']])";
        Race.Cost theirs = () -> {
            scratch.run(List.of(Objects.requireNonNull(rscript), "-e", script, file.toString()), Map.of());
            return 1e6
                    / BASS_MOVES
                    * Double.parseDouble(
                            scratch.output().substring(scratch.output().lastIndexOf('\n') + 1));
        };
        race.run("TBASS move, friedman-1pct (µs)", ours, "BASS", rscript == null ? null : theirs);
    }
}
