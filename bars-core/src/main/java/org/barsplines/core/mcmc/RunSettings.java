package org.barsplines.core.mcmc;

import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.barsplines.core.internal.Checks;

/**
 * How chains are to be run. Lengths left empty take the model's defaults.
 *
 * @param chains the number of chains
 * @param warmup discarded iterations of each chain
 * @param iterations iterations of each chain after warm-up; if given, the run is never extended
 * @param thin keep every so many iterations; by default about 1000 draws are kept of each chain
 * @param seed fixes all results, whatever the number of threads
 * @param threads the most chains to run at once
 * @param monitor hears of progress and may cancel
 */
public record RunSettings(
        int chains,
        OptionalInt warmup,
        OptionalInt iterations,
        OptionalInt thin,
        long seed,
        int threads,
        Monitor monitor) {
    /** The most draws that a run may keep, over all chains. */
    public static final int MAX_KEPT_DRAWS = 1_000_000;

    public RunSettings {
        Checks.inRange("chains", chains, 1, 1000);
        warmup.ifPresent(value -> Checks.atLeast("warmup", value, 0));
        iterations.ifPresent(value -> Checks.atLeast("iterations", value, 1));
        thin.ifPresent(value -> Checks.atLeast("thin", value, 1));
        Checks.atLeast("threads", threads, 1);
    }

    /** For work outside a {@link ChainRunner}: throws if the monitor has cancelled or the thread is interrupted. */
    public void stopIfCancelled() {
        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was cancelled");
        }
    }
}
