package org.barsplines.tbass.internal.check;

import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * Student's t, for a million values at a time. The Normal score of t is nearly linear in the square root of ν ln(1 +
 * t²/ν), so a few exact values give all the others to within 0.002.
 */
final class StudentT {
    private static final double STEP = 0.25;
    private static final int STEPS = 28;

    /** Beyond this the distribution is taken for Normal. */
    private static final double MOST_DEGREES = 1e7;

    private final double nu;
    private final double logHeight;
    private final double[] scores = new double[STEPS + 1];

    StudentT(double degrees) {
        nu = Math.min(degrees, MOST_DEGREES);
        logHeight = Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(nu * Math.PI) / 2;
        for (int i = 1; i <= STEPS; i++) {
            double root = i * STEP;
            scores[i] = nu == MOST_DEGREES
                    ? root
                    : Math.sqrt(2) * Erf.erfcInv(Beta.regularizedBeta(Math.exp(-root * root / nu), nu / 2, 0.5));
        }
    }

    double logDensity(double t) {
        return logHeight - (nu + 1) / 2 * Math.log(1 + t * t / nu);
    }

    /** The standard Normal value that has the same probability below it. */
    double score(double t) {
        double place = Math.sqrt(nu * Math.log(1 + t * t / nu)) / STEP;
        int below = Math.min(STEPS - 1, (int) place);
        return Math.copySign(scores[below] + (place - below) * (scores[below + 1] - scores[below]), t);
    }

    /** The probability of a lower value, from the score by Abramowitz and Stegun's formula 26.2.16. */
    double probability(double t) {
        double score = score(t);
        double u = 1 / (1 + 0.33267 * Math.abs(score));
        double beyond = Math.exp(-score * score / 2)
                / Math.sqrt(2 * Math.PI)
                * u
                * (0.4361836 + u * (-0.1201676 + u * 0.9372980));
        return score < 0 ? beyond : 1 - beyond;
    }
}
