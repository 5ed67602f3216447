package org.barsplines.core.check;

/**
 * One test of a model against its data.
 *
 * @param figure the size of the departure, on a scale that each name's constant describes; NaN if skipped
 * @param pValue how often a right model would depart so far; NaN if skipped, or if a rival model decided
 * @param finding a plain clause, such as "neighbouring residuals are correlated (0.43 at lag 1)"
 */
public record Check(String name, double figure, double pValue, Outcome outcome, String finding) {
    /** The figure is the correlation of the scores at lag 1. */
    public static final String CORRELATION = "correlation";

    /** The figure is the mean absolute score in the widest stretch of x over that in the narrowest. */
    public static final String SPREAD = "spread";

    /** The figure is the largest score, in standard deviations of the others. */
    public static final String TAILS = "tails";

    /** The figure is the skewness of the scores, with the furthest drawn in. */
    public static final String SKEWNESS = "skewness";

    /** The figure is the variance of the scores, which should be 1. */
    public static final String DISPERSION = "dispersion";

    /** The figure is the largest gap between a leave-one-out interval's probability and the share that it holds. */
    public static final String CALIBRATION = "calibration";

    /** The figure is the share of the scores' variance that lies between the groups of a column that was not used. */
    public static final String SUBJECTS = "subjects";

    /** A check fails below this p-value, so that all together raise few false alarms. */
    public static final double THRESHOLD = 0.007;

    /** How a check ended. */
    public enum Outcome {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** A check that could not be made, for a reason given as a clause. */
    public static Check skipped(String name, String reason) {
        return new Check(name, Double.NaN, Double.NaN, Outcome.SKIPPED, reason);
    }

    public boolean failed() {
        return outcome == Outcome.FAILED;
    }
}
