package org.barsplines.core.check;

import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/** The probabilities that the checks' statistics are exceeded by chance. */
final class TailAreas {
    private TailAreas() {}

    static double chiSquared(double value, double degrees) {
        // The library's continued fraction overflows far beyond the point where the area is 0.
        return value > 2000 + 10 * degrees ? 0 : Gamma.regularizedGammaQ(degrees / 2, value / 2);
    }

    static double normal(double value) {
        double beyond = chiSquared(value * value, 1) / 2;
        return value > 0 ? beyond : 1 - beyond;
    }

    /** The F test of a sum of squares that was explained, against the one that was left. */
    static double varianceRatio(double explained, double explainedDegrees, double left, double leftDegrees) {
        if (!(explained > 0)) {
            return 1;
        }
        return left > 0 ? Beta.regularizedBeta(left / (left + explained), leftDegrees / 2, explainedDegrees / 2) : 0;
    }

    /** Kuiper's statistic for so many uniform values, with Stephens's correction for small samples. */
    static double kuiper(double value, int count) {
        double scaled = value * (Math.sqrt(count) + 0.155 + 0.24 / Math.sqrt(count));
        if (scaled < 0.4) {
            return 1;
        }
        double sum = 0;
        for (int j = 1; j <= 12; j++) {
            double exponent = 2 * j * j * scaled * scaled;
            sum += 2 * (2 * exponent - 1) * Math.exp(-exponent);
        }
        return Math.min(1, sum);
    }
}
