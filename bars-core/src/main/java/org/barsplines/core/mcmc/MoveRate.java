package org.barsplines.core.mcmc;

import org.barsplines.core.internal.Checks;

/**
 * How one kind of move fared, over all chains.
 *
 * @param name the kind, such as "birth", or what was given to {@link Proposal#named}
 * @param proposed its attempts, those that led nowhere included
 * @param accepted the attempts that moved the chain
 */
public record MoveRate(String name, long proposed, long accepted) {
    public MoveRate {
        Checks.require(
                accepted >= 0 && accepted <= proposed,
                "accepted must lie between 0 and the %d proposed, but is %d",
                proposed,
                accepted);
    }

    /** The share of attempts that were accepted; NaN if there were none. */
    public double acceptance() {
        return (double) accepted / proposed;
    }
}
