package org.barsplines.core.check;

import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Sorting;

/**
 * One observation's prediction from all the others, by Pareto-smoothed importance sampling.
 *
 * @param logDensity ln p(y_i | the other y)
 * @param fittedLogDensity the same with y_i kept in the fit
 * @param pit the predicted probability of a lower value
 */
record LeftOut(double logDensity, double fittedLogDensity, double paretoK, double pit) {
    /** A tail of weights that spans less than this in their logarithm cannot matter, whatever its shape. */
    private static final double HARMLESS = 0.05;

    static final LeftOut UNKNOWN = new LeftOut(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** From the observation's conditional density and probability under each draw. */
    static LeftOut of(double[] logDensities, double[] probabilities) {
        int draws = logDensities.length;
        double least = Double.POSITIVE_INFINITY;
        for (double logDensity : logDensities) {
            if (!Double.isFinite(logDensity)) {
                return UNKNOWN;
            }
            least = logDensity < least ? logDensity : least;
        }
        double[] logWeights = new double[draws];
        for (int s = 0; s < draws; s++) {
            logWeights[s] = least - logDensities[s];
        }
        double paretoK = smoothTail(logWeights);
        double weights = 0;
        double below = 0;
        for (int s = 0; s < draws; s++) {
            double weight = Math.exp(logWeights[s]);
            weights += weight;
            below += weight * probabilities[s];
            logWeights[s] += logDensities[s];
        }
        return new LeftOut(
                LogSums.logSumExp(logWeights) - Math.log(weights),
                LogSums.logSumExp(logDensities) - Math.log(draws),
                paretoK,
                below / weights);
    }

    /** Replaces the largest weights, of which none exceeds 1, by quantiles of their Pareto fit; returns its shape. */
    private static double smoothTail(double[] logWeights) {
        int draws = logWeights.length;
        int length = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws)));
        double logCutoff = Selection.select(logWeights.clone(), draws - length - 1);
        if (logCutoff > -HARMLESS) {
            return Double.NaN;
        }
        double cutoff = Math.exp(logCutoff);
        int[] tail = new int[length];
        int found = 0;
        for (int s = 0; s < draws; s++) {
            if (logWeights[s] > logCutoff) {
                tail[found++] = s;
            }
        }
        for (int s = 0; found < length; s++) {
            if (logWeights[s] == logCutoff) {
                tail[found++] = s;
            }
        }
        double[] excess = new double[length];
        for (int j = 0; j < length; j++) {
            excess[j] = Math.exp(logWeights[tail[j]]) - cutoff;
        }
        int[] order = Sorting.order(excess);
        GeneralisedPareto pareto = GeneralisedPareto.fit(Sorting.permute(excess, order));
        if (!Double.isFinite(pareto.shape())) {
            // Either the weights are tied, and harmless, or a few dwarf the rest beyond the range of a double.
            return logCutoff < -100 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        for (int j = 0; j < length; j++) {
            logWeights[tail[order[j]]] = Math.min(0, Math.log(cutoff + pareto.quantile((j + 0.5) / length)));
        }
        return pareto.shape();
    }
}
