package org.barsplines.normal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** {@link CoefficientPrior#RANDOM_WALK} at one g, and in one of its two forms. */
final class WalkShrinkage implements Shrinkage {
    /** p(g) ∝ (1 + g/USUAL_G)^−(1 + TAIL). Below this, knots cost so little that only a weak signal should have it. */
    private static final double USUAL_G = 1500;

    private static final double TAIL = 0.25;
    private static final double SCATTER_PROBABILITY = 0.2;

    private final int points;
    private final double logG;

    /** Whether the coefficients scatter about the line instead of walking, as those of a rhythm do. */
    private final boolean scatter;

    private final double inverseG;
    private final double logDensity;

    private WalkShrinkage(int points, double logG, boolean scatter) {
        this.points = points;
        this.logG = logG;
        this.scatter = scatter;
        double g = Math.exp(logG);
        inverseG = 1 / g;
        logDensity = logG
                - (1 + TAIL) * Math.log1p(g / USUAL_G)
                + Math.log(scatter ? SCATTER_PROBABILITY : 1 - SCATTER_PROBABILITY);
    }

    /** Steps about as large as the signal, given a guess at the share of the variation that is noise. */
    static WalkShrinkage start(int points, double unexplained) {
        return new WalkShrinkage(
                points, Math.min(MOST_LOG_G, Math.log(2 * USUAL_G + points / 4.0 / unexplained)), false);
    }

    @Override
    public @Nullable LinePrior addTo(Knots knots, double[] gram, double[] band) {
        if (!scatter) {
            return LinePrior.walk(knots, gram, band, points, logG, inverseG);
        }
        // With about as many knots as points, a scatter of coefficients could not be told from the noise.
        return 2 * knots.size() > points ? null : LinePrior.scatter(knots, gram, band, points, logG, inverseG);
    }

    @Override
    public boolean allowsPersistence() {
        return !scatter;
    }

    @Override
    public double logDensity(Knots knots) {
        return logDensity;
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = Shrinkage.step(logG, random);
        return Double.isNaN(next) ? null : new WalkShrinkage(points, next, scatter != (random.nextInt(3) == 0));
    }

    @Override
    public List<Shrinkage> at(double other) {
        return List.of(new WalkShrinkage(points, other, false), new WalkShrinkage(points, other, true));
    }
}
