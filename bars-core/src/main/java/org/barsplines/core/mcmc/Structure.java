package org.barsplines.core.mcmc;

/** What reversible-jump MCMC moves between: an immutable set of parts, such as knots or basis functions. */
public interface Structure {
    /** The number of parts. */
    int size();
}
