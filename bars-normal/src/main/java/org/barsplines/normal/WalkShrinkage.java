package org.barsplines.normal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.glm.internal.WalkScale;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * {@link CoefficientPrior#RANDOM_WALK} at one roughness, which is g times its {@link WalkScale}, and one alternation.
 */
final class WalkShrinkage implements Shrinkage {
    static final String PRIOR = "a random walk about a line with a flat prior, whose variance has p(g) proportional to"
            + " (1 + g / 1500)^-1.25. Its steps are independent (0.8) or have the correlation -r, with"
            + " logit(r / 0.97) ~ N(1, 2^2) (0.2)";

    /** p(g) ∝ (1 + g/USUAL_G)^−(5/4). Below this, knots cost so little that only a weak signal should have it. */
    private static final double USUAL_G = 1500;

    private static final double ALTERNATING_SHARE = 0.2;
    /** A rigid zigzag would be so cheap that it paid to take the cycles that break it for noise. */
    private static final double LARGEST_ALTERNATION = 0.97;

    private static final double USUAL_LOGIT = 1;
    private static final double LOGIT_SPREAD = 2;

    private static final double[] LOG_THINNINGS = IntStream.range(0, 100)
            .mapToDouble(size -> Math.log(WalkScale.thinning(size)))
            .toArray();

    private final int points;
    private final double logRoughness;
    /** Whether steps go up and down by turns, as those of a rhythm do. */
    private final boolean alternates;
    /** That of r. While the steps do not alternate it follows its prior, so that it is ready for a switch. */
    private final double logit;

    private final double roughness;
    private final double correlation;
    private final double logDensityOfForm;

    WalkShrinkage(int points, double logRoughness, boolean alternates, double logit) {
        this.points = points;
        this.logRoughness = logRoughness;
        this.alternates = alternates;
        this.logit = logit;
        roughness = Math.exp(logRoughness);
        correlation = alternates ? -LARGEST_ALTERNATION / (1 + Math.exp(-logit)) : 0;
        logDensityOfForm = Math.log(alternates ? ALTERNATING_SHARE : 1 - ALTERNATING_SHARE)
                - Math.pow((logit - USUAL_LOGIT) / LOGIT_SPREAD, 2) / 2;
    }

    /** Steps about as large as the signal, given a guess at the share of the variation that is noise. */
    static WalkShrinkage start(int points, double unexplained) {
        double logRoughness = Math.min(MOST_LOG_G, Math.log(2 * USUAL_G + points / 4.0 / unexplained));
        return new WalkShrinkage(points, logRoughness, false, USUAL_LOGIT);
    }

    private static double logThinning(int knots) {
        return knots < LOG_THINNINGS.length ? LOG_THINNINGS[knots] : Math.log(WalkScale.thinning(knots));
    }

    private double logG(Knots knots) {
        return logRoughness - logThinning(knots.size());
    }

    @Override
    public LinePrior addTo(Knots knots, double[] gram, double[] band) {
        double inverseG = WalkScale.thinning(knots.size()) / roughness;
        return LinePrior.walk(knots, gram, band, points, logG(knots), inverseG, correlation);
    }

    @Override
    public double logDensity(Knots knots) {
        double g = roughness / WalkScale.thinning(knots.size());
        return logG(knots) - 1.25 * Math.log(1 + g * (1 / USUAL_G)) + logDensityOfForm;
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = Shrinkage.step(logRoughness, random);
        return Double.isNaN(next)
                ? null
                : new WalkShrinkage(
                        points, next, alternates != (random.nextInt(4) == 0), logit + random.nextGaussian());
    }

    @Override
    public List<Shrinkage> at(double logG, Knots knots) {
        double other = logG + logThinning(knots.size());
        return List.of(
                new WalkShrinkage(points, other, false, USUAL_LOGIT),
                new WalkShrinkage(points, other, true, USUAL_LOGIT));
    }
}
