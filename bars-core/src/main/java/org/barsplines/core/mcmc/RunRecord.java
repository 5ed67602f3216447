package org.barsplines.core.mcmc;

/**
 * What a finished run did. Counts are for each chain.
 *
 * @param seed the seed
 * @param warmup discarded iterations
 * @param iterations iterations that the kept draws come from: all after the warm-up, extensions included
 * @param thin iterations between kept draws
 * @param acceptance the share of proposals accepted during those iterations
 * @param samplingSeconds wall time of warm-up and sampling, for all chains
 */
public record RunRecord(long seed, long warmup, int iterations, int thin, double acceptance, double samplingSeconds) {
    /** The same, with the time of what came before the run. */
    public RunRecord after(double seconds) {
        return new RunRecord(seed, warmup, iterations, thin, acceptance, samplingSeconds + seconds);
    }
}
