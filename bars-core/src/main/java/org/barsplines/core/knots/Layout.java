package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;

/** One way to lay out a given number of knots on the unit interval. */
interface Layout {
    /**
     * The log density of the positions.
     *
     * @param logGaps Σ ln gap, which all layouts share
     */
    double logDensity(Knots knots, double logGaps);

    /** Draws the gaps around so many knots, in proportion. */
    double[] gaps(int size, RandomGenerator random);
}
