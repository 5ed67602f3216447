package org.barsplines.core.check;

/** What a fit says of each observation, draw by draw: its residual, and its distribution given the others. */
public interface Predictions extends Residuals {
    /**
     * Gives ln p(y_i | the other y, draw) for some rows, and the probability of a lower y_i. For counts, that
     * probability includes a share of the count's own, by a uniform variate that is fixed for each row.
     *
     * @param rows increasing; the two arrays to be filled run parallel to them
     */
    void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities);
}
