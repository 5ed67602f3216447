package org.barsplines.core.noise.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.hipparchus.special.Erf;

/** A symmetric law of scale 1 that is Normal given each row's precision. It may set some rows apart as wild. */
public interface TailLaw {
    /** That of a draw, which is the Normal if it has no heavy tails. */
    static TailLaw of(NoiseDraw draw) {
        for (NoiseKind kind : draw.kinds()) {
            if (kind instanceof MixtureTails mixture) {
                return mixture;
            }
        }
        return new StudentTails(draw);
    }

    /** 0 for the Normal, and about 1 for t with four degrees of freedom. Above 0 it only guides proposals. */
    double heaviness();

    double logDensity(double t);

    /** The log density of values with these squares, given the square of the scale. */
    double logDensity(double[] squares, double variance);

    /** The same, jointly with these rows and no others being wild, which may be far quicker. */
    double logDensity(double[] squares, double variance, int[] wild);

    int[] drawWild(double[] squares, double variance, RandomGenerator random);

    double[] drawPrecisions(double[] squares, double variance, int[] wild, RandomGenerator random);

    /** The probability of a value above the size of this one. */
    double beyond(double t);

    default double probability(double t) {
        return t < 0 ? beyond(t) : 1 - beyond(t);
    }

    /** The standard Normal value that has the same probability below it. */
    default double score(double t) {
        return Math.copySign(Math.sqrt(2) * Erf.erfcInv(Math.max(1e-15, Math.min(1, 2 * beyond(t)))), t);
    }

    /** The value with this probability below it. */
    default double quantile(double probability) {
        double tail = Math.min(probability, 1 - probability);
        double low = 0;
        double high = 40;
        while (high - low > 5e-8) {
            double middle = (low + high) / 2;
            boolean further = beyond(Math.sinh(middle)) > tail;
            low = further ? middle : low;
            high = further ? high : middle;
        }
        return Math.copySign(Math.sinh(low), probability - 0.5);
    }
}
