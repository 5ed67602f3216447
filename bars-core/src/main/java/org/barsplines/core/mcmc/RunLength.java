package org.barsplines.core.mcmc;

/**
 * A model's default length of run, for each chain.
 *
 * @param warmup iterations that are discarded
 * @param iterations iterations after the warm-up
 * @param doublings how often a run that has not converged may continue for twice as long
 */
public record RunLength(int warmup, int iterations, int doublings) {}
