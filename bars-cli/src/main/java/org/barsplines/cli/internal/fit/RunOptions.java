package org.barsplines.cli.internal.fit;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every fit. */
public final class RunOptions {
    @Option(names = "--out", paramLabel = "FOLDER", description = "Where results go (default: bars-out).")
    Path out = Path.of("bars-out");

    @Option(names = "--level", paramLabel = "P", description = "Probability of intervals and bands (default: 0.95).")
    double level = 0.95;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the results (default: 1).")
    long seed = 1;

    @Option(names = "--chains", paramLabel = "N", description = "Number of chains (default: 4).")
    int chains = 4;

    @Option(names = "--warmup", paramLabel = "N", description = "Discarded iterations of each chain.")
    @Nullable
    Integer warmup;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description =
                    "Iterations of each chain after warm-up (default: extended until the chains agree, within limits).")
    @Nullable
    Integer iterations;

    @Option(
            names = "--thin",
            paramLabel = "N",
            description = "Keep every Nth iteration (default: about 1000 draws a chain).")
    @Nullable
    Integer thin;

    @Option(names = "--threads", paramLabel = "N", description = "Most threads to use (default: all processors).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--no-report", description = "Do not write report.html.")
    boolean noReport;

    @Option(names = "--quiet", description = "Print only warnings and errors.")
    boolean quiet;

    RunOptions() {}

    /** Fails on impossible settings before any data are read. */
    RunSettings settings(int chainThreads, Monitor monitor) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("--level must lie strictly between 0 and 1, but is " + level);
        }
        return new RunSettings(
                chains, optional(warmup), optional(iterations), optional(thin), seed, chainThreads, monitor);
    }

    private static OptionalInt optional(@Nullable Integer value) {
        return value == null ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
