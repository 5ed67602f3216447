package org.barsplines.core.summary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Benjamini and Hochberg's adjustment, which controls the false discovery rate over a family of tests. */
public final class QValues {
    private QValues() {}

    /**
     * Each test's q-value, the least false discovery rate at which it is a finding. Among n tail probabilities, that of
     * rank i gets the minimum over j ≥ i of n p(j) / j. NaN stands for a test that was not made: it stays, and does not
     * count.
     */
    public static double[] of(double[] p) {
        List<Integer> ascending = IntStream.range(0, p.length)
                .filter(test -> !Double.isNaN(p[test]))
                .boxed()
                .sorted(Comparator.comparingDouble(test -> p[test]))
                .toList();
        double[] q = p.clone();
        double least = 1;
        for (int rank = ascending.size(); rank > 0; rank--) {
            int test = ascending.get(rank - 1);
            least = Math.min(least, (double) ascending.size() / rank * p[test]);
            q[test] = least;
        }
        return q;
    }
}
