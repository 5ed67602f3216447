package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.glm.internal.WalkScale;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * What a chain holds in place of the g of {@link GlmPrior#RANDOM_WALK}, for the reason that {@link WalkScale} gives.
 *
 * @param odds g/(MOST − g) at a usual number of knots
 */
record Roughness(double odds) {
    /** With larger steps the rate could swing by many powers of ten between two points. */
    static final double MOST = 5;

    /** p(g) ∝ (1 + 2g)^−2, whose median is about this. */
    static final Roughness USUAL = new Roughness(oddsOf(0.4));

    private static final double LEAST_ODDS = 1e-9;

    /** The roughness that gives this g on these knots. */
    static Roughness of(double g, Knots knots) {
        return new Roughness(oddsOf(g) * WalkScale.thinning(knots.size()));
    }

    private static double oddsOf(double g) {
        return g / (MOST - g);
    }

    double g(Knots knots) {
        return MOST * odds / (odds + WalkScale.thinning(knots.size()));
    }

    /** The log density of the log odds that give this g. */
    static double logDensity(double g) {
        double square = (1 + 2 * g) * (1 + 2 * g);
        return Math.log(g * (1 - g / MOST) / square);
    }

    /** A proposal that is symmetric in the log odds; null if it is out of bounds. */
    @Nullable
    Roughness step(RandomGenerator random) {
        double proposed = odds * Math.exp((random.nextInt(3) == 0 ? 1 : 2.2) * random.nextGaussian());
        return proposed < LEAST_ODDS ? null : new Roughness(proposed);
    }
}
