package org.barsplines.core.check;

import org.barsplines.core.check.Evidence.Clause;

/** Tests the variance of the scores in both directions, for models whose mean fixes their variance. */
final class Dispersion {
    /** A tenth more variance makes intervals 5% too narrow. */
    private static final double MATERIAL = 1.1;

    private Dispersion() {}

    static Evidence of(double[] scores) {
        double squares = 0;
        for (double score : scores) {
            squares += score * score;
        }
        double variance = squares / scores.length;
        double above = TailAreas.chiSquared(squares, scores.length);
        return new Evidence(
                variance,
                2 * Math.min(above, 1 - above),
                Math.max(variance, 1 / variance) >= MATERIAL,
                Clause.of(
                        "the counts vary %s than the model allows (%.2f times its variance)",
                        variance > 1 ? "more" : "less", variance),
                Clause.of("the counts vary about as the model expects (%.2f times its variance)", variance));
    }
}
