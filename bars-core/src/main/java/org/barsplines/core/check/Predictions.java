package org.barsplines.core.check;

/** What a fit says of each observation, draw by draw. The observations are in order of x. */
public interface Predictions {
    /** The number of observations. */
    int size();

    /** The number of posterior draws. Only some, evenly spaced, are asked for. */
    int draws();

    /**
     * Gives ln p(y_i | the other y, draw) for some rows, and the probability of a lower y_i. For counts, that
     * probability includes a share of the count's own, by a uniform variate that is fixed for each row.
     *
     * @param rows increasing; the two arrays to be filled run parallel to them
     */
    void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities);

    /**
     * One draw's residuals, as scores that are independent and standard Normal if the model is right. A draw with a
     * score that is not finite is passed over. The array is not changed or kept.
     */
    double[] scores(int draw);

    /** The x of each observation, or nothing if no two are tied. The order within a tie plays no part in any check. */
    default double[] positions() {
        return new double[0];
    }
}
