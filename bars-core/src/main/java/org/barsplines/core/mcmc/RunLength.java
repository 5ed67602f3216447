package org.barsplines.core.mcmc;

/**
 * A model's default length of run, for each chain.
 *
 * @param warmup iterations that are discarded
 * @param iterations iterations after the warm-up
 * @param doublings bounds the extension of a run that has not converged: it may reach 1 + 2 + … + 2^doublings times
 *     the iterations
 * @param draws about so many are kept
 */
public record RunLength(int warmup, int iterations, int doublings, int draws) {
    /** One that keeps about 1000 draws. */
    public RunLength(int warmup, int iterations, int doublings) {
        this(warmup, iterations, doublings, 1000);
    }
}
