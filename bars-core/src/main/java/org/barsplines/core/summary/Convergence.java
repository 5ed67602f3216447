package org.barsplines.core.summary;

/**
 * The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021) for one quantity. A figure is NaN where
 * it is undefined: for a constant, or for very few draws.
 *
 * @param rhat the larger of the rank-normalised split R-hats of the draws and of their distances from the median
 * @param bulkEss the effective sample size of the ranks
 * @param tailEss the smaller effective sample size of the 5% and the 95% quantile
 */
public record Convergence(double rhat, double bulkEss, double tailEss) {}
