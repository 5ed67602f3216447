package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Logarithms;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.internal.Condensation;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Counts of variance μ + μ²/θ, each row on its own, with the prior's half event as in {@link PoissonFamily}. Its
 * log-likelihoods are on that family's scale, so that they compare with it and across θ.
 */
final class NegativeBinomial {
    private static final int BLOCK = 256;
    private static final double SAME_EXPOSURE = 1e-12;

    /** There is one if the rows are many, and each has a bin of its own and the same exposure. */
    final @Nullable Condensation condensation;

    /** These arrays go on through the nodes, each of which is a bin with one row. */
    private final int[] starts;

    private final int[] binOfRow;
    private final double[] counts;
    private final double[] logExposures;
    /** The number of rows that each stands for. */
    private final double[] weights;

    private final double[] distinctCounts;
    private final int[] repeats;
    private final double constant;

    NegativeBinomial(PooledBins bins) {
        int rows = bins.rowCounts.length;
        double perExposure =
                CountsModel.PRIOR_EVENTS / Arrays.stream(bins.exposures).sum();
        double[] rowCounts = new double[rows];
        Arrays.setAll(rowCounts, row -> bins.rowCounts[row] + perExposure * bins.rowExposures[row]);
        boolean alike = rows == bins.counts.length
                && Arrays.stream(bins.rowExposures)
                        .allMatch(exposure -> Math.abs(exposure / bins.rowExposures[0] - 1) < SAME_EXPOSURE);
        condensation = alike ? bins.condensation : null;
        int nodes = condensation == null ? 0 : condensation.positions().length - rows;
        starts = nodes == 0
                ? bins.starts
                : IntStream.rangeClosed(0, rows + nodes).toArray();
        binOfRow = new int[rows + nodes];
        for (int bin = 0; bin + 1 < starts.length; bin++) {
            Arrays.fill(binOfRow, starts[bin], starts[bin + 1], bin);
        }
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        counts = condensation == null ? rowCounts : condensation.extend(rowCounts);
        weights = condensation == null ? ones : condensation.extend(ones);
        logExposures = new double[rows + nodes];
        Arrays.setAll(logExposures, row -> Math.log(bins.rowExposures[row < rows ? row : 0]));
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
                - Moments.dot(rowCounts, logExposures);
    }

    /** The family at one θ. It has scratch space, so it serves one chain. */
    Family at(double theta) {
        double logTheta = Math.log(theta);
        double ofTheta = Gamma.logGamma(theta);
        double whole = constant
                + CountsModel.PRIOR_EVENTS * logTheta
                + IntStream.range(0, repeats.length)
                        .mapToDouble(i -> repeats[i] * (Gamma.logGamma(distinctCounts[i] + theta) - ofTheta))
                        .sum();
        Block block = new Block(Math.min(BLOCK, counts.length));
        return (from, to, eta, gradient, curvature) -> {
            double sum = from == 0 && to > 0 ? whole : 0;
            // In blocks of rows, since setting up a loop for each bin would cost more than its single row.
            int end = starts[to];
            for (int first = starts[from]; first < end; first += BLOCK) {
                block.load(first, Math.min(BLOCK, end - first), eta, logTheta);
                sum += block.addTo(gradient, curvature, theta);
            }
            return sum;
        };
    }

    /** Neighbouring rows, whose exponentials and logarithms are taken together so that those loops are vectorised. */
    private final class Block {
        /** The log odds of μ to θ, in terms of which nothing cancels at either extreme. */
        private final double[] logOdds;

        /** The odds or their inverse, whichever is below 1, and the logarithm of 1 more than that. */
        private final double[] small;

        private final double[] logs;
        private int first;
        private int size;

        Block(int capacity) {
            logOdds = new double[capacity];
            small = new double[capacity];
            logs = new double[capacity];
        }

        void load(int firstRow, int rows, double[] eta, double logTheta) {
            first = firstRow;
            size = rows;
            for (int i = 0; i < rows; i++) {
                logOdds[i] = eta[binOfRow[firstRow + i]] + logExposures[firstRow + i] - logTheta;
                small[i] = -Math.abs(logOdds[i]);
            }
            Exponentials.inPlace(small, 0, rows);
            Logarithms.ofOnePlus(small, logs, rows);
        }

        /** Returns their log-likelihood. */
        double addTo(double[] gradient, double[] curvature, double theta) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                int bin = binOfRow[first + i];
                double count = counts[first + i];
                double shape = theta * weights[first + i];
                double both = count + shape;
                double major = 1 / (1 + small[i]);
                double minor = both * small[i] * major;
                sum -= both * logs[i] + (logOdds[i] > 0 ? shape : -count) * logOdds[i];
                boolean isTied = first + i > starts[bin];
                gradient[bin] = (isTied ? gradient[bin] : 0) + (logOdds[i] > 0 ? minor - shape : count - minor);
                curvature[bin] = (isTied ? curvature[bin] : 0) + major * minor;
            }
            return sum;
        }
    }
}
