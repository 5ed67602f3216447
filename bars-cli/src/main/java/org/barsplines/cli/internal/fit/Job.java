package org.barsplines.cli.internal.fit;

import org.barsplines.cli.internal.table.Table;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;

/**
 * One fit to be made.
 *
 * @param table its rows
 * @param settings how to run the chains, for {@link RunBuilder#settings}
 * @param level the probability of intervals
 * @param grouped whether it is one of several, whose files must have the same columns
 */
public record Job(Table table, RunSettings settings, double level, boolean grouped) {}
