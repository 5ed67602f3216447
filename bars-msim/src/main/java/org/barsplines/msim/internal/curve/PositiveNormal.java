package org.barsplines.msim.internal.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.hipparchus.special.Erf;

/** N(z, 1), cut off below zero. */
final class PositiveNormal {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
    private static final double SMALLEST = 1e-12;

    private PositiveNormal() {}

    /** ln Φ(z), the mass that is kept. */
    static double logMass(double z) {
        if (z > 8) {
            return 0;
        }
        if (z > 5) {
            // The tail's asymptotic series is right to 10⁻⁹ here, and far faster.
            double inverse = 1 / (z * z);
            return -Math.exp(-z * z / 2 - LOG_ROOT_TWO_PI) / z * (1 - inverse * (1 - 3 * inverse));
        }
        return z < -30
                ? -z * z / 2 - LOG_ROOT_TWO_PI - Math.log(-z - 1 / z)
                : Math.log(Erf.erfc(-z / Math.sqrt(2)) / 2);
    }

    static double mean(double z) {
        return z < -30 ? -1 / z : z + Math.exp(-z * z / 2 - LOG_ROOT_TWO_PI - logMass(z));
    }

    /** By plain rejection, or in the tail by Robert's (1995) exponential envelope. */
    static double draw(double z, RandomGenerator random) {
        double rate = (Math.sqrt(z * z + 4) - z) / 2;
        while (true) {
            double value = z > 0 ? z + random.nextGaussian() : -Variates.logUniform(random) / rate;
            double excess = value - z - rate;
            if (z > 0 ? value > 0 : !(Variates.logUniform(random) > -excess * excess / 2)) {
                return Math.max(value, SMALLEST);
            }
        }
    }
}
