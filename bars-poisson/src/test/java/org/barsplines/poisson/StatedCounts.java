package org.barsplines.poisson;

/** The prior on the level of counts with equal exposures, from its formula. */
final class StatedCounts {
    private StatedCounts() {}

    /**
     * Half an event is spread over the rows. Its likelihood is taken relative to that of a curve through every count,
     * so that it says next to nothing of θ.
     *
     * @param excess 1/θ
     */
    static double logHalfEvent(double[] counts, double[] logMeans, double excess) {
        double share = 0.5 / counts.length;
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += share * (logMeans[i] - Math.log1p(excess * Math.exp(logMeans[i])))
                    + saturated(counts[i] + share, excess)
                    - saturated(counts[i], excess);
        }
        return sum;
    }

    private static double saturated(double count, double excess) {
        return excess == 0 ? count : (count + 1 / excess) * Math.log1p(excess * count);
    }
}
