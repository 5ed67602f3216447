package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;

/**
 * One step of a Markov chain.
 *
 * @param <T> the state
 */
@FunctionalInterface
public interface Sampler<T> {
    /** Returns the next state. After a rejection it has the very same structure. */
    T step(T state, RandomGenerator random);
}
