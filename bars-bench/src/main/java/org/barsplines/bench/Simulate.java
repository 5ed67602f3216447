package org.barsplines.bench;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.barsplines.bench.study.Replicate;

/** Noise for simulated data. */
public final class Simulate {
    private Simulate() {}

    public static double poisson(double mean, RandomGenerator random) {
        return mean == 0 ? 0 : PoissonSampler.of(random::nextLong, mean).sample();
    }

    public static double gamma(double mean, double shape, RandomGenerator random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, mean / shape)
                .sample();
    }

    /** A curve under Normal noise, or as Poisson counts if there is an exposure. */
    public static Replicate plain(
            double[] x, DoubleUnaryOperator curve, double sigma, double exposure, RandomGenerator random) {
        return plain(x, Arrays.stream(x).map(curve).toArray(), sigma, exposure, random);
    }

    /** The same from the curve's values. */
    public static Replicate plain(double[] x, double[] truth, double sigma, double exposure, RandomGenerator random) {
        double[] y = Arrays.stream(truth)
                .map(mean -> exposure == 0 ? mean + sigma * random.nextGaussian() : poisson(mean * exposure, random))
                .toArray();
        return new Replicate(x, y, truth, exposure);
    }

    /** Values under stationary Normal noise with this correlation between neighbours. */
    public static double[] correlated(double[] truth, double rho, double sigma, RandomGenerator random) {
        double[] y = truth.clone();
        double noise = random.nextGaussian();
        for (int i = 0; i < y.length; i++) {
            noise = rho * noise + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            y[i] += sigma * noise;
        }
        return y;
    }
}
