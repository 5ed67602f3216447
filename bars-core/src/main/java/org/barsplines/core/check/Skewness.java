package org.barsplines.core.check;

import java.util.Arrays;
import org.barsplines.core.internal.Moments;

/** Tests whether the scores lean to one side. They are clipped, so that it is not one outlier that decides. */
final class Skewness {
    private static final double CLIP = 3;

    /** At this skewness, one end of a 95% predictive interval is passed four times as often as the other. */
    private static final double MATERIAL = 0.5;

    private Skewness() {}

    static Evidence of(double[] scores) {
        int n = scores.length;
        double spread = Math.sqrt(Moments.variance(scores));
        double mean = Moments.mean(scores);
        double[] clipped = Arrays.stream(scores)
                .map(score -> Math.max(-CLIP, Math.min(CLIP, (score - mean) / spread)))
                .toArray();
        double middle = Moments.mean(clipped);
        double width = Math.sqrt(Moments.variance(clipped));
        double[] cubes = Arrays.stream(clipped)
                .map(value -> (value - middle) / width)
                .map(z -> z * z * z - 3 * z)
                .toArray();
        double skewness = Moments.mean(cubes);
        // Their own variance serves where it is larger, so that heavy tails are not taken for skewness.
        double variance = Math.max(6, Moments.variance(cubes));
        return new Evidence(
                skewness,
                TailAreas.chiSquared(n * skewness * skewness / variance, 1),
                Math.abs(skewness) >= MATERIAL,
                Evidence.Clause.of(
                        "the residuals are skewed to the %s (%.1f)", skewness > 0 ? "right" : "left", skewness),
                Evidence.Clause.of("the residuals show no clear skewness (%.1f)", skewness));
    }
}
