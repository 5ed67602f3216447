package org.barsplines.cli.fit;

import org.barsplines.cli.table.Table;
import org.barsplines.core.mcmc.RunSettings;

/**
 * One fit to be made.
 *
 * @param table its rows
 * @param settings how to run the chains, for {@link RunBuilder#settings}
 * @param level the probability of intervals
 */
public record Job(Table table, RunSettings settings, double level) {}
