package org.barsplines.core.internal.moves;

import org.barsplines.core.mcmc.Chain;

/**
 * A chain that counts its moves. The runner clears the counts whenever all that came before becomes warm-up.
 *
 * @param <D> a draw
 */
public interface CountingChain<D> extends Chain<D> {
    MoveCounter moves();
}
