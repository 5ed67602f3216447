package org.barsplines.core.glm.internal;

import java.util.Arrays;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.internal.StudentScores;
import org.barsplines.core.term.internal.NormalRows;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Precision;

/**
 * Correlated noise for any family. Each row keeps its law, and the rows' Normal scores are correlated as Normal noise
 * would be. A discrete y has a fixed, random place within its own probability. Immutable.
 */
final class Copula {
    static final String PRIOR =
            "the rows' Normal scores are an autoregression of order one or two, whose rho has a median"
                    + " of 0.57. The terms are then drawn from the filtered working response, which is an approximation";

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

    /** The logarithm of the rows' density over that of independent rows. */
    double logDensity(double[] scores) {
        double[] innovations = innovations(scores);
        return filter.logDeterminant() + (Moments.dot(scores, scores) - Moments.dot(innovations, innovations)) / 2;
    }

    /**
     * The working response about a predictor, as Normal rows with this correlation (Liang and Zeger 1986).
     *
     * @param information the expected curvature of each row's log-likelihood
     */
    NormalRows workingRows(
            double[] predictor, double[] gradient, double[] information, NoiseDraw draw, double logLikelihood) {
        double[] residuals = new double[predictor.length];
        Arrays.setAll(information, i -> Math.max(Laplace.LEAST_CURVATURE, information[i]));
        Arrays.setAll(residuals, i -> gradient[i] / information[i]);
        Precision precision = Precision.of(points.with(information), filter, Vectors.filled(residuals.length, 1));
        double logConstant = logLikelihood + Moments.dot(residuals, precision.times(residuals)) / 2;
        return new NormalRows(Vectors.add(residuals, 1, predictor), precision, draw, logConstant);
    }

    /** Turns the log densities of some rows into those given all others, and gives their probabilities. */
    void condition(double[] scores, int[] rows, double[] logDensities, double[] probabilities) {
        double[] pull =
                Precision.of(points, filter, Vectors.filled(scores.length, 1)).times(scores);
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
