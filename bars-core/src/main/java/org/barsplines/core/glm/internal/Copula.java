package org.barsplines.core.glm.internal;

import java.util.Arrays;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.internal.StudentScores;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Precision;

/**
 * Correlated noise for any family. Each row keeps its law, and the rows' Normal scores are correlated as Normal noise
 * would be. A discrete y has a fixed, random place within its own probability. Immutable.
 */
final class Copula {
    static final String PRIOR =
            "the rows' Normal scores are an autoregression of order one or two, whose rho has a median of 0.57";

    private final Points points;
    private final Filter filter;

    Copula(Points points, Filter filter) {
        this.points = points;
        this.filter = filter;
    }

    /** They are independent and standard Normal. */
    double[] innovations(double[] scores) {
        return points.innovations(scores, filter);
    }

    /** The share of a score's variance that those before it leave, as a geometric mean. */
    double innovationVariance() {
        return Math.exp(-2 * filter.logDeterminant() / points.size());
    }

    /** The logarithm of the rows' density over that of independent rows. */
    double logDensity(double[] scores) {
        return filter.logDeterminant() + Arrays.stream(logKernels(scores)).sum();
    }

    /** Each row's part in that, but for a constant. */
    double[] logKernels(double[] scores) {
        double[] innovations = innovations(scores);
        double[] parts = new double[scores.length];
        for (int row = 0; row < parts.length; row++) {
            parts[row] = (scores[row] * scores[row] - innovations[row] * innovations[row]) / 2;
        }
        return parts;
    }

    /** R⁻¹z, for the scores z and their correlation R. */
    double[] pull(double[] scores) {
        return Precision.of(points, filter, Vectors.filled(scores.length, 1)).times(scores);
    }

    /** That of working responses with this correlation, given each row's expected curvature (Liang and Zeger 1986). */
    Precision precision(double[] information) {
        double[] weights = Arrays.stream(information)
                .map(own -> Math.max(Laplace.LEAST_CURVATURE, own))
                .toArray();
        return Precision.of(points.with(weights), filter, Vectors.filled(weights.length, 1));
    }

    /** Turns the log densities of some rows into those given all others, and gives their probabilities. */
    void condition(double[] scores, int[] rows, double[] logDensities, double[] probabilities) {
        double[] pull = pull(scores);
        for (int i = 0; i < rows.length; i++) {
            int tie = points.tieOf(rows[i]);
            double ofTie = 0;
            for (int lag = 0; lag <= filter.lags() && tie + lag < filter.size(); lag++) {
                ofTie += Math.pow(filter.weight(lag, tie + lag), 2);
            }
            double precision = 1 + Math.pow(points.share(rows[i], tie), 2) * (ofTie - 1);
            double given = pull[rows[i]] / Math.sqrt(precision);
            logDensities[i] += (Math.log(precision) - given * given + Math.pow(scores[rows[i]], 2)) / 2;
            probabilities[i] = StudentScores.normalProbability(given);
        }
    }
}
