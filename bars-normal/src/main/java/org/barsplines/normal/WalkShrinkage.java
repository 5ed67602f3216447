package org.barsplines.normal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.WalkScale;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** {@link CoefficientPrior#RANDOM_WALK} in one of its two forms, at one roughness: g times its {@link WalkScale}. */
final class WalkShrinkage implements Shrinkage {
    /** p(g) ∝ (1 + g/USUAL_G)^−(1 + TAIL). Below this, knots cost so little that only a weak signal should have it. */
    private static final double USUAL_G = 1500;

    private static final double TAIL = 0.25;
    private static final double SCATTER_PROBABILITY = 0.2;

    private static final double[] LOG_THINNINGS = IntStream.range(0, 100)
            .mapToDouble(size -> Math.log(WalkScale.thinning(size)))
            .toArray();

    private final int points;
    private final double logRoughness;
    private final double roughness;

    /** Whether the coefficients scatter about the line instead of walking, as those of a rhythm do. */
    private final boolean scatter;

    private final double logShare;

    private WalkShrinkage(int points, double logRoughness, boolean scatter) {
        this.points = points;
        this.logRoughness = logRoughness;
        this.scatter = scatter;
        roughness = Math.exp(logRoughness);
        logShare = Math.log(scatter ? SCATTER_PROBABILITY : 1 - SCATTER_PROBABILITY);
    }

    private static double logThinning(int knots) {
        return knots < LOG_THINNINGS.length ? LOG_THINNINGS[knots] : Math.log(WalkScale.thinning(knots));
    }

    private double logG(Knots knots) {
        return logRoughness - logThinning(knots.size());
    }

    /** Steps about as large as the signal, given a guess at the share of the variation that is noise. */
    static WalkShrinkage start(int points, double unexplained) {
        return new WalkShrinkage(
                points, Math.min(MOST_LOG_G, Math.log(2 * USUAL_G + points / 4.0 / unexplained)), false);
    }

    @Override
    public @Nullable LinePrior addTo(Knots knots, double[] gram, double[] band) {
        double logG = logG(knots);
        double inverseG = WalkScale.thinning(knots.size()) / roughness;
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
        double g = roughness / WalkScale.thinning(knots.size());
        return logG(knots) - (1 + TAIL) * Math.log(1 + g * (1 / USUAL_G)) + logShare;
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = Shrinkage.step(logRoughness, random);
        return Double.isNaN(next) ? null : new WalkShrinkage(points, next, scatter != (random.nextInt(3) == 0));
    }

    @Override
    public List<Shrinkage> at(double logG, Knots knots) {
        double other = logG + logThinning(knots.size());
        return List.of(new WalkShrinkage(points, other, false), new WalkShrinkage(points, other, true));
    }
}
