package org.barsplines.bench.study;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Estimate;

/**
 * How near some estimates come to their targets.
 *
 * @param squaredError the mean over the points
 * @param covered the number of points whose interval holds the target; NaN if there are no intervals
 */
public record Accuracy(int points, double squaredError, double covered) {
    /** An estimate without an interval has NaN for its ends. */
    public static Accuracy of(double[] targets, List<Estimate> estimates) {
        if (estimates.size() != targets.length) {
            throw new IllegalArgumentException(estimates.size() + " estimates for " + targets.length + " points");
        }
        double error = IntStream.range(0, targets.length)
                .mapToDouble(i -> Math.pow(estimates.get(i).mean() - targets[i], 2))
                .average()
                .orElseThrow();
        long covered = IntStream.range(0, targets.length)
                .filter(i -> estimates.get(i).lower() <= targets[i]
                        && targets[i] <= estimates.get(i).upper())
                .count();
        boolean bare = estimates.stream().allMatch(one -> Double.isNaN(one.lower()));
        return new Accuracy(targets.length, error, bare ? Double.NaN : (double) covered);
    }

    public double percentCovered() {
        return 100 * covered / points;
    }
}
