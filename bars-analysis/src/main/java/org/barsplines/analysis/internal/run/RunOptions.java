package org.barsplines.analysis.internal.run;

import java.util.List;
import java.util.OptionalInt;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunSettings;

/** The settings of every run. */
public final class RunOptions {
    static final Setting<Double> LEVEL =
            Setting.number("level", "P", "Probability of intervals and bands.").withDefault("0.95");
    static final Setting<Long> SEED =
            Setting.largeWhole("seed", "N", "Fixes the results.").withDefault("1");
    static final Setting<Integer> CHAINS =
            Setting.whole("chains", "N", "Number of chains.").withDefault("4");
    private static final Setting<Integer> WARMUP = Setting.whole("warmup", "N", "Discarded iterations of each chain.");
    private static final Setting<Integer> ITERATIONS = Setting.whole(
            "iterations",
            "N",
            "Iterations of each chain after warm-up (default: extended until the chains agree, within limits).");
    private static final Setting<Integer> THIN =
            Setting.whole("thin", "N", "Keep every Nth iteration (default: about 1000 draws a chain).");
    private static final Setting<Integer> THREADS =
            Setting.whole("threads", "N", "Most threads to use (default: all processors).");
    public static final Setting<Boolean> NO_REPORT = Setting.flag("no-report", "Do not write report.html.");

    public static final List<Setting<?>> ALL =
            List.of(LEVEL, SEED, CHAINS, WARMUP, ITERATIONS, THIN, THREADS, NO_REPORT);

    private RunOptions() {}

    static boolean setsDraws(Settings settings) {
        return settings.isGiven(ITERATIONS) || settings.isGiven(THIN);
    }

    static int threads(Settings settings) {
        return settings.find(THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** Fails on impossible settings. */
    static RunSettings chains(Settings settings, int threads, Monitor monitor) {
        double level = settings.get(LEVEL);
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("--level must lie strictly between 0 and 1, but is " + level);
        }
        return new RunSettings(
                settings.get(CHAINS),
                optional(settings, WARMUP),
                optional(settings, ITERATIONS),
                optional(settings, THIN),
                settings.get(SEED),
                threads,
                monitor);
    }

    private static OptionalInt optional(Settings settings, Setting<Integer> setting) {
        return settings.find(setting).map(OptionalInt::of).orElse(OptionalInt.empty());
    }
}
