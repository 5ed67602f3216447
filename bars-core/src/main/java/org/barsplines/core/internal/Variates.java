package org.barsplines.core.internal;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Random variates that {@link RandomGenerator} does not offer. */
public final class Variates {
    private Variates() {}

    /** A Gamma variate with rate 1. */
    public static double gamma(double shape, RandomGenerator random) {
        return gammas(shape, random).getAsDouble();
    }

    /** A source of many Gamma variates with rate 1. */
    public static DoubleSupplier gammas(double shape, RandomGenerator random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)::sample;
    }

    public static double[] normals(int count, RandomGenerator random) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextGaussian();
        }
        return values;
    }

    /** An index, with probability in proportion to the exponential of its weight. */
    public static int category(double[] logWeights, RandomGenerator random) {
        double logTotal = LogSums.logSumExp(logWeights);
        double left = random.nextDouble();
        for (int i = 0; i < logWeights.length - 1; i++) {
            left -= Math.exp(logWeights[i] - logTotal);
            if (left < 0) {
                return i;
            }
        }
        return logWeights.length - 1;
    }

    /** The logarithm of a uniform variate; always finite. */
    public static double logUniform(RandomGenerator random) {
        return Math.log(1 - random.nextDouble());
    }

    /** A standard Normal variate above a bound; far out, by Robert's (1995) exponential envelope. */
    public static double normalAbove(double least, RandomGenerator random) {
        double rate = (least + Math.hypot(least, 2)) / 2;
        while (true) {
            double value = least < 0 ? random.nextGaussian() : least + random.nextExponential() / rate;
            if (least < 0 ? value >= least : !(logUniform(random) > -(value - rate) * (value - rate) / 2)) {
                return value;
            }
        }
    }
}
