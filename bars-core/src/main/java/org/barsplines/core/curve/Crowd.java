package org.barsplines.core.curve;

import java.util.List;
import org.barsplines.core.spline.Knots;

/**
 * Knots that lie anywhere, but for one run that keeps together. Uniform knots have gaps in proportion to independent
 * exponential variates; here a few neighbouring ones between knots are divided by a constant.
 *
 * @param share the probability of this crowd among free knots, given enough of them
 * @param gaps the number of gaps in the run
 * @param closeness how many times narrower they are than the others
 */
record Crowd(double share, int gaps, int closeness) {
    /** A peak, and a jump or an onset. Independent knots would seldom meet as these need, and would blur them. */
    static final List<Crowd> USUAL = List.of(new Crowd(0.7, 4, 3), new Crowd(0.2, 3, 16));

    /** The number of knots at which the run may start. */
    int places(int size) {
        return Math.max(0, size - gaps);
    }

    /**
     * The density of some neighbouring knots, over that of uniform ones. With gaps x that sum to 1 and variates of
     * rates λ, that is Πλ/(Σλx)^(k + 1), averaged over the places.
     */
    double densityRatio(Knots knots, int first, int size, double width) {
        int places = places(size);
        double slope = (closeness - 1) / width;
        double sum = 0;
        for (int start = first; start < first + places; start++) {
            sum += power(1 / (1 + slope * (knots.edge(start + gaps + 1) - knots.edge(start + 1))), size + 1);
        }
        return places == 0 ? 1 : power(closeness, gaps) * sum / places;
    }

    /** By squaring, which is several times faster than {@link Math#pow}. */
    private static double power(double base, int exponent) {
        double power = 1;
        double square = base;
        for (int bits = exponent; bits > 0; bits >>= 1, square *= square) {
            power *= (bits & 1) == 1 ? square : 1;
        }
        return power;
    }
}
