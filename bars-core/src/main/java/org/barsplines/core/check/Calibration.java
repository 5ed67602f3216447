package org.barsplines.core.check;

import java.util.Arrays;
import java.util.Optional;
import org.barsplines.core.check.Evidence.Clause;

/**
 * Tests whether the leave-one-out probabilities of a lower value are uniform, by Kuiper's statistic: the most by which
 * any interval of them holds more than its length.
 */
final class Calibration {
    private static final double MATERIAL = 0.05;

    private Calibration() {}

    static Optional<Evidence> of(double[] probabilities) {
        double[] sorted = probabilities.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        // NaN sorts last, and so fails the comparison too.
        if (n < ModelChecks.FEWEST_ROWS || !(sorted[n - 1] - sorted[0] > 1e-9)) {
            return Optional.empty();
        }
        double ahead = 0;
        double behind = 0;
        for (int i = 0; i < n; i++) {
            ahead = Math.max(ahead, (i + 1.0) / n - sorted[i]);
            behind = Math.max(behind, sorted[i] - (double) i / n);
        }
        double gap = ahead + behind;
        return Optional.of(new Evidence(
                gap,
                TailAreas.kuiper(gap, n),
                gap >= MATERIAL,
                Clause.of("leave-one-out predictions are miscalibrated (by up to %.0f points in 100)", 100 * gap),
                Clause.of("leave-one-out predictions show no clear miscalibration")));
    }
}
