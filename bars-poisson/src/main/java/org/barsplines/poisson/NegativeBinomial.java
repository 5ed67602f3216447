package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Logarithms;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.hipparchus.special.Gamma;

/**
 * Counts of variance μ + μ²/θ, each row on its own, with the prior's half event as in {@link PoissonFamily}. Its
 * log-likelihoods are on that family's scale, so that they compare with it and across θ.
 */
final class NegativeBinomial {
    private final PooledBins bins;
    private final int[] binOfRow;
    private final double[] counts;
    private final double[] logExposures;
    private final double[] distinctCounts;
    private final int[] repeats;
    private final double constant;

    NegativeBinomial(PooledBins bins) {
        this.bins = bins;
        binOfRow = new int[bins.rowCounts.length];
        for (int bin = 0; bin < bins.counts.length; bin++) {
            Arrays.fill(binOfRow, bins.starts[bin], bins.starts[bin + 1], bin);
        }
        double perExposure =
                CountsModel.PRIOR_EVENTS / Arrays.stream(bins.exposures).sum();
        counts = new double[bins.rowCounts.length];
        Arrays.setAll(counts, row -> bins.rowCounts[row] + perExposure * bins.rowExposures[row]);
        logExposures = Arrays.stream(bins.rowExposures).map(Math::log).toArray();
        distinctCounts = Sorting.distinct(bins.rowCounts);
        repeats = new int[distinctCounts.length];
        for (double count : bins.rowCounts) {
            repeats[Sorting.countBelow(distinctCounts, count)]++;
        }
        constant = IntStream.range(0, bins.counts.length)
                        .mapToDouble(bin -> {
                            double count = bins.counts[bin] + perExposure * bins.exposures[bin];
                            return count - count * Math.log(count / bins.exposures[bin]);
                        })
                        .sum()
                - Moments.dot(counts, logExposures);
    }

    /** The family at one θ, with a constant added. */
    Family at(double theta, double added) {
        double logTheta = Math.log(theta);
        double ofTheta = Gamma.logGamma(theta);
        double whole = added
                + constant
                + CountsModel.PRIOR_EVENTS * logTheta
                + IntStream.range(0, repeats.length)
                        .mapToDouble(i -> repeats[i] * (Gamma.logGamma(distinctCounts[i] + theta) - ofTheta))
                        .sum();
        return (from, to, eta, gradient, curvature) -> {
            Arrays.fill(gradient, from, to, 0);
            Arrays.fill(curvature, from, to, 0);
            double sum = from == 0 && to > 0 ? whole : 0;
            // One loop over the rows, since setting up a loop for each bin would cost more than its single row.
            for (int row = bins.starts[from], end = bins.starts[to]; row < end; row++) {
                int bin = binOfRow[row];
                // In terms of the log odds of μ to θ, nothing cancels at either extreme.
                double logOdds = eta[bin] + logExposures[row] - logTheta;
                double small = Exponentials.of(-Math.abs(logOdds));
                double major = 1 / (1 + small);
                double minor = small * major;
                double both = counts[row] + theta;
                sum -= both * Logarithms.ofOnePlus(small) + (logOdds > 0 ? theta : -counts[row]) * logOdds;
                gradient[bin] += logOdds > 0 ? both * minor - theta : counts[row] - both * minor;
                curvature[bin] += both * major * minor;
            }
            return sum;
        };
    }
}
