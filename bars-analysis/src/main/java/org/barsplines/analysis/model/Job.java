package org.barsplines.analysis.model;

import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.data.Table;

/** One fit to be made. */
public interface Job {
    /** Its rows. */
    Table table();

    /** The probability of intervals. */
    double level();

    /** Whether it is one of several, whose files must have the same columns. */
    boolean grouped();

    /** The seed, the lengths of the chains, the threads and the monitor. */
    RunSettings settings();

    /** Gives a builder those settings, and then a Java caller's own changes. Call it last, just before building. */
    <B extends RunBuilder<B>> B finish(B builder);
}
