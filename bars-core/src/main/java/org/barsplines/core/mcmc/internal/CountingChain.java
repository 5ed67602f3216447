package org.barsplines.core.mcmc.internal;

import org.barsplines.core.mcmc.Chain;

/**
 * A chain that counts its moves. The runner clears the counts when the warm-up ends.
 *
 * @param <D> a draw
 */
public interface CountingChain<D> extends Chain<D> {
    MoveCounter moves();
}
