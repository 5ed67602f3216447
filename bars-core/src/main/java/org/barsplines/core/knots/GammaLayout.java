package org.barsplines.core.knots;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;
import org.hipparchus.special.Gamma;

/** Gaps in proportion to independent Gamma variates. A run of gaps between knots, the crowd, may be narrower. */
final class GammaLayout implements Layout {

    /** A gap varies by about 30% of its mean. */
    static final Layout EVEN = new GammaLayout(12, 0, 1);

    /** Knots that keep their distance, both within the crowd and outside it, give a peak no needless kinks. */
    static final Layout PEAK = new GammaLayout(2, 5, 8);

    /** Independent knots would seldom meet as a jump or an onset needs, and would blur it. */
    static final Layout JUMP = new GammaLayout(1, 3, 20);

    /** The shape of the Gamma variates. With 1 the knots are independent and uniform, but for the crowd. */
    private final int evenness;

    /** The number of gaps in the crowd. */
    private final int crowd;

    /** How many times narrower they are than the others. */
    private final int closeness;

    /** By the number of knots, the logarithm of Dirichlet's constant. */
    private final double[] logConstants;

    private GammaLayout(int evenness, int crowd, int closeness) {
        this.evenness = evenness;
        this.crowd = crowd;
        this.closeness = closeness;
        logConstants =
                Spacings.table(size -> Gamma.logGamma(evenness * (size + 1.0)) - (size + 1) * Gamma.logGamma(evenness));
    }

    @Override
    public double logDensity(Knots knots, double logGaps) {
        return logConstants[knots.size()] + (evenness - 1) * logGaps + logCrowdRatio(knots);
    }

    /** With gaps x and variates of shape a and rates λ, the crowd gives (Πλ/(Σλx)^(k + 1))^a, averaged over places. */
    private double logCrowdRatio(Knots knots) {
        int places = places(knots.size());
        double sum = 0;
        for (int start = 1; start <= places; start++) {
            double span = knots.edge(start + crowd) - knots.edge(start);
            sum += power(1 / (1 + (closeness - 1) * span), evenness * (knots.size() + 1));
        }
        return places == 0 ? 0 : Math.log(power(closeness, evenness * crowd) * sum / places);
    }

    @Override
    public double[] gaps(int size, RandomGenerator random) {
        DoubleSupplier variates = evenness == 1 ? random::nextExponential : Variates.gammas(evenness, random);
        double[] gaps = new double[size + 1];
        for (int i = 0; i <= size; i++) {
            gaps[i] = variates.getAsDouble();
        }
        if (places(size) > 0) {
            int start = random.nextInt(places(size));
            for (int i = 1; i <= crowd; i++) {
                gaps[start + i] /= closeness;
            }
        }
        return gaps;
    }

    /** The number of knots at which the crowd may start. With too few knots there is none. */
    private int places(int size) {
        return crowd == 0 ? 0 : Math.max(0, size - crowd);
    }

    /** By squaring, which is several times faster than {@link Math#pow}. */
    private static double power(double base, int exponent) {
        double power = 1;
        double square = base;
        for (int bits = exponent; bits > 0; bits >>= 1, square *= square) {
            power *= (bits & 1) == 1 ? square : 1;
        }
        return power;
    }
}
