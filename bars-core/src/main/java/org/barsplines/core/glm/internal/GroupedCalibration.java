package org.barsplines.core.glm.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.internal.Sorting;
import org.hipparchus.special.Gamma;

/**
 * The check of single trials, whose own residuals say little. Rows are grouped by their fitted probability, and each
 * group's successes are set against those that a posterior draw expects (after Hosmer and Lemeshow 1980).
 */
final class GroupedCalibration {
    private static final int MOST_GROUPS = 10;

    /** A group needs about so many successes, and as many failures, for its sum to be nearly Normal. */
    private static final double LEAST_VARIANCE = 4;

    /** The least error in a group's probability that matters. */
    private static final double MATERIAL = 0.02;

    private GroupedCalibration() {}

    /** The median outcome over some draws of the rows' probabilities. */
    static Check of(double[] y, List<double[]> draws) {
        List<Check> checks = draws.stream()
                .map(probabilities -> of(y, probabilities))
                .sorted(Comparator.comparingDouble(Check::pValue))
                .toList();
        return checks.get(checks.size() / 2);
    }

    private static Check of(double[] y, double[] probabilities) {
        double total = Arrays.stream(probabilities).map(p -> p * (1 - p)).sum();
        int groups = (int) Math.min(MOST_GROUPS, total / LEAST_VARIANCE);
        if (groups < 2) {
            return Check.skipped(Check.CALIBRATION, "there are too few successes or failures");
        }
        double[] excess = new double[groups];
        double[] variances = new double[groups];
        double[] counts = new double[groups];
        double reached = 0;
        int[] order = Sorting.order(probabilities);
        for (int i = 0, group = 0; i < order.length; i++) {
            double p = probabilities[order[i]];
            // Ties stay together, since they are in order of y.
            group = i > 0 && p == probabilities[order[i - 1]]
                    ? group
                    : (int) Math.min(groups - 1, groups * reached / total);
            excess[group] += y[order[i]] - p;
            variances[group] += p * (1 - p);
            counts[group]++;
            reached += p * (1 - p);
        }
        int[] filled =
                IntStream.range(0, groups).filter(group -> variances[group] > 0).toArray();
        double statistic = Arrays.stream(filled)
                .mapToDouble(g -> excess[g] * excess[g] / variances[g])
                .sum();
        double gap = Arrays.stream(filled)
                .mapToDouble(g -> Math.abs(excess[g]) / counts[g])
                .max()
                .orElse(0);
        double pValue = Gamma.regularizedGammaQ(filled.length / 2.0, Math.min(2000, statistic) / 2);
        boolean fails = pValue < Check.THRESHOLD && gap >= MATERIAL;
        return new Check(
                Check.CALIBRATION,
                gap,
                pValue,
                fails ? Check.Outcome.FAILED : Check.Outcome.PASSED,
                fails
                        ? String.format(
                                Locale.ROOT,
                                "the fitted probabilities miss the observed shares (by up to %.0f points in 100)",
                                100 * gap)
                        : "rows with like fitted probabilities succeed about as often as those say");
    }
}
