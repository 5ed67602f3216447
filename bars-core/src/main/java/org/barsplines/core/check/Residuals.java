package org.barsplines.core.check;

/** How far each observation lies from a fit, draw by draw. The observations are in order of x. */
public interface Residuals {
    /** The number of observations. */
    int size();

    /** The number of posterior draws. Only some, evenly spaced, are asked for. */
    int draws();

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
