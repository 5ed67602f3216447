package org.barsplines.normal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LinePrior} for every knot set, at fixed values of its own parameters. It rests on the user's weights alone.
 */
interface Shrinkage {
    /** The bounds of ln g, or of the logarithm of what a chain holds in its place. */
    double LEAST_LOG_G = Math.log(1e-3);

    double MOST_LOG_G = Math.log(1e60);

    /** The prior on these knots, given B′WB, or null if there is none. Adds its precision to the band. */
    @Nullable
    LinePrior addTo(Knots knots, double[] gram, double[] band);

    /** The log prior density of its own parameters. */
    double logDensity(Knots knots);

    /** A symmetric proposal for those; null if it leads nowhere. */
    @Nullable
    Shrinkage step(RandomGenerator random);

    /** Its forms that have another ln g on these knots, for a search; none if g is fixed. */
    List<Shrinkage> at(double logG, Knots knots);

    /** A symmetric proposal for ln g; NaN if that is not allowed. */
    static double step(double logG, RandomGenerator random) {
        double next = logG + (random.nextInt(4) == 0 ? 4 : 1) * random.nextGaussian();
        return next < LEAST_LOG_G || next > MOST_LOG_G ? Double.NaN : next;
    }
}
