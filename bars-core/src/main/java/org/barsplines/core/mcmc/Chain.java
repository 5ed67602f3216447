package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;

/**
 * A sampler together with its state, as {@link ChainRunner} drives it. One thread uses it at a time.
 *
 * @param <D> what is kept of a state
 */
public interface Chain<D> {
    /** Advances one iteration, and returns the share of its proposals that were accepted. */
    double advance(RandomGenerator random);

    /** Called once, between warm-up and sampling. Any adaptation must stop here. */
    default void endWarmup() {}

    /** Returns an immutable draw for the current state. */
    D draw(RandomGenerator random);
}
