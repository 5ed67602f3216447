package org.barsplines.core.mcmc.internal;

import org.barsplines.core.mcmc.Prior;
import org.jspecify.annotations.Nullable;

/**
 * A prior that keeps its last two answers, since a step asks about its state again. An instance serves one chain.
 *
 * @param <S> the structure
 */
public final class RememberingPrior<S> implements Prior<S> {
    private final Prior<S> prior;
    private final @Nullable Object[] recent = new Object[2];
    private final double[] densities = new double[2];
    private int newest;

    public RememberingPrior(Prior<S> prior) {
        this.prior = prior;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Comparing the structures would cost as much as their density.
    public double logDensity(S structure) {
        if (structure != recent[newest]) {
            newest = 1 - newest;
            if (structure != recent[newest]) {
                recent[newest] = structure;
                densities[newest] = prior.logDensity(structure);
            }
        }
        return densities[newest];
    }
}
