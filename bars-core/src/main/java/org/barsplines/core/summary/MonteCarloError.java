package org.barsplines.core.summary;

import java.util.List;

/**
 * How far another run's answer would be from this one's.
 *
 * @param subject what is judged, as in "predictions"
 * @param size the standard error of their posterior means, in posterior standard deviations
 * @param limit the largest size in a converged run
 */
public record MonteCarloError(String subject, double size, double limit) {
    /** The root mean square over some quantities. A standard deviation counts as at least the negligible one. */
    public static MonteCarloError of(String subject, List<Sample> quantities, double negligible, double limit) {
        double meanSquare = quantities.stream()
                .mapToDouble(sample -> sample.quantile(0) == sample.quantile(1) && sample.values().length > 1
                        ? 0
                        : sample.standardError() / Math.max(negligible, sample.standardDeviation()))
                .map(ratio -> ratio * ratio)
                .average()
                .orElse(0);
        return new MonteCarloError(subject, Math.sqrt(meanSquare), limit);
    }
}
