package org.barsplines.core.mcmc;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A Markov kernel. The state holds all that is sampled; a kernel holds only its own tuning and scratch space, so an
 * instance serves one chain.
 *
 * @param <T> the state
 */
@FunctionalInterface
public interface Sampler<T> {
    /** Returns the next state. After a rejection it has the very same structure. */
    T step(T state, RandomGenerator random);

    /** Ends any adaptation. From here on the kernel must leave the posterior invariant. */
    default void endWarmup() {}

    /** Takes a step of each kernel in turn. */
    static <T> Sampler<T> sweep(List<Sampler<T>> kernels) {
        return new Sampler<>() {
            @Override
            public T step(T state, RandomGenerator random) {
                T next = state;
                for (int i = 0; i < kernels.size(); i++) {
                    next = kernels.get(i).step(next, random);
                }
                return next;
            }

            @Override
            public void endWarmup() {
                kernels.forEach(Sampler::endWarmup);
            }
        };
    }
}
