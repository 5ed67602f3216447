package org.barsplines.core.noise.internal;

import org.barsplines.core.internal.Exponentials;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;

/**
 * Student's t, for a million values at a time. The Normal score of t is nearly linear in the square root of ν ln(1 +
 * t²/ν), so a few exact values give all the others to within 0.002.
 */
public final class StudentScores {
    private static final double STEP = 0.25;
    private static final int STEPS = 28;

    /** Beyond this the distribution is taken for Normal. */
    private static final double MOST_DEGREES = 1e7;

    private static final double[] CENTRE_ABOVE = {
        -39.69683028665376,
        220.9460984245205,
        -275.9285104469687,
        138.357751867269,
        -30.66479806614716,
        2.506628277459239
    };
    private static final double[] CENTRE_BELOW = {
        -54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1
    };
    private static final double[] TAIL_ABOVE = {
        -0.007784894002430293,
        -0.3223964580411365,
        -2.400758277161838,
        -2.549732539343734,
        4.374664141464968,
        2.938163982698783
    };
    private static final double[] TAIL_BELOW = {
        0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1
    };

    private final double nu;
    private final double logHeight;
    private final double[] scores = new double[STEPS + 1];

    public StudentScores(double degrees) {
        nu = Math.min(degrees, MOST_DEGREES);
        logHeight = StudentT.logNormaliser(nu == MOST_DEGREES ? Double.POSITIVE_INFINITY : nu);
        for (int i = 1; i <= STEPS; i++) {
            double root = i * STEP;
            scores[i] = nu == MOST_DEGREES
                    ? root
                    : Math.sqrt(2) * Erf.erfcInv(Beta.regularizedBeta(Math.exp(-root * root / nu), nu / 2, 0.5));
        }
    }

    public double logDensity(double t) {
        return logHeight - (nu == MOST_DEGREES ? t * t : (nu + 1) * Math.log(1 + t * t / nu)) / 2;
    }

    /** The standard Normal value that has the same probability below it. */
    public double score(double t) {
        if (nu == MOST_DEGREES) {
            return t;
        }
        double place = Math.sqrt(nu * Math.log(1 + t * t / nu)) / STEP;
        int below = Math.min(STEPS - 1, (int) place);
        return Math.copySign(scores[below] + (place - below) * (scores[below + 1] - scores[below]), t);
    }

    /** The probability of a lower value. */
    public double probability(double t) {
        return normalProbability(score(t));
    }

    /** The same for a standard Normal value, by Abramowitz and Stegun's formula 26.2.16. */
    public static double normalProbability(double score) {
        double u = 1 / (1 + 0.33267 * Math.abs(score));
        double beyond = Exponentials.of(-score * score / 2)
                / Math.sqrt(2 * Math.PI)
                * u
                * (0.4361836 + u * (-0.1201676 + u * 0.9372980));
        return score < 0 ? beyond : 1 - beyond;
    }

    /** The inverse, to about nine digits by Acklam's rational functions, within eight standard deviations. */
    public static double normalScore(double probability) {
        double tail = Math.max(1e-15, Math.min(probability, 1 - probability));
        if (tail > 0.02425) {
            double q = probability - 0.5;
            return q * polynomial(CENTRE_ABOVE, q * q) / polynomial(CENTRE_BELOW, q * q);
        }
        double q = Math.sqrt(-2 * Math.log(tail));
        return Math.copySign(polynomial(TAIL_ABOVE, q) / polynomial(TAIL_BELOW, q), probability - 0.5);
    }

    private static double polynomial(double[] highestFirst, double x) {
        double sum = 0;
        for (double coefficient : highestFirst) {
            sum = sum * x + coefficient;
        }
        return sum;
    }
}
