package org.barsplines.bench;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Noise for simulated data. */
public final class Simulate {
    private Simulate() {}

    public static double poisson(double mean, RandomGenerator random) {
        return mean == 0 ? 0 : PoissonSampler.of(random::nextLong, mean).sample();
    }
}
