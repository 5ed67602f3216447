package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.internal.Exponentials;

/** What the tests share that set the events against shuffled copies of them, over stretches of many lengths. */
final class Shuffles {
    /** The copies, with the data themselves. */
    static final int COUNT = 2000;

    /** Below the ½ of a likelihood ratio, so that one stretch does not drown the rest. */
    private static final double SHARPNESS = 0.4;

    /** Beyond so many of the highest copies, the tail is taken to be exponential. */
    private static final int TOP = 20;

    private Shuffles() {}

    /** What a stretch with this χ² adds to the pooled evidence, for its length. */
    static double evidence(double chiSquared) {
        return Exponentials.of(Math.min(500, SHARPNESS * chiSquared));
    }

    /** That of the first statistic among all. */
    static double tailProbability(double[] statistics) {
        long reached = Arrays.stream(statistics)
                .filter(value -> value >= statistics[0])
                .count();
        if (reached > 1) {
            return reached / (double) COUNT;
        }
        double[] sorted = Arrays.stream(statistics).skip(1).sorted().toArray();
        int last = sorted.length - 1;
        double excess =
                Arrays.stream(sorted, last + 1 - TOP, last + 1).average().orElseThrow() - sorted[last - TOP];
        return Math.max(Double.MIN_NORMAL, Math.exp((sorted[last] - statistics[0]) / excess) / COUNT);
    }
}
