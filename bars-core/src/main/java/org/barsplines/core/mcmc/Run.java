package org.barsplines.core.mcmc;

import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;

/**
 * The outcome of running chains.
 *
 * @param <D> a draw
 * @param draws the kept draws
 * @param diagnostics whether they can be trusted
 * @param record how they were made
 */
public record Run<D>(Draws<D> draws, Diagnostics diagnostics, RunRecord record) {}
