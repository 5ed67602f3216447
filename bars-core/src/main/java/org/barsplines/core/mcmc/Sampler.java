package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;

/**
 * One step of a Markov chain.
 *
 * @param <T> the state
 */
@FunctionalInterface
public interface Sampler<T> {
    /** Returns the next state, which is the very same object if the chain stays where it is. */
    T step(T state, RandomGenerator random);
}
