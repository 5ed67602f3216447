package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.jspecify.annotations.Nullable;

/**
 * Draws all coefficients at once, by Metropolis steps that propose from the Normal approximation. Under a proper prior
 * that approximation is mostly close, and a few such steps cost far less than {@link DirectionSweeps}.
 */
final class IndependenceSteps {
    private static final int TRIALS = 3;
    /** Log weights that range more widely than this would leave too many steps rejected. */
    private static final double WIDEST_RANGE = 3;

    /**
     * A coefficient's posterior spread bounds its skewness. Below these, the approximation itself, and then one step
     * from it, leave an error of about 0.001 in the probability of a tail.
     */
    private static final double NORMAL_SPREAD = 0.02;

    private static final double ONE_STEP_SPREAD = 0.2;

    private IndependenceSteps() {}

    /** Returns null if the approximation is too poor. Trial draws settle that, and the number of steps, beforehand. */
    static double @Nullable [] draw(Conditional target, RandomGenerator random) {
        double spread = Math.sqrt(target.maximum().information().largestVariance());
        if (spread < NORMAL_SPREAD) {
            return target.fromStandard(Variates.normals(target.basis().dimension(), random));
        }
        CoefficientDraws.Weighted current = propose(target, random);
        if (spread < ONE_STEP_SPREAD) {
            return advance(target, current, 1, random);
        }
        // The maximum itself has a log weight of 0.
        double lowest = Math.min(0, current.logWeight);
        double highest = Math.max(0, current.logWeight);
        for (int trial = 1; trial < TRIALS; trial++) {
            double logWeight = propose(target, random).logWeight;
            lowest = Math.min(lowest, logWeight);
            highest = Math.max(highest, logWeight);
        }
        double range = highest - lowest;
        // Each step shrinks what is left of the approximation's error by about the chance of a rejection.
        return range < WIDEST_RANGE ? advance(target, current, 0.5 + 8 * range, random) : null;
    }

    private static double @Nullable [] advance(
            Conditional target, CoefficientDraws.Weighted start, double steps, RandomGenerator random) {
        CoefficientDraws.Weighted current = start;
        for (int step = 0; step < steps; step++) {
            CoefficientDraws.Weighted candidate = propose(target, random);
            current = Variates.logUniform(random) < candidate.logWeight - current.logWeight ? candidate : current;
        }
        return current.logWeight > Double.NEGATIVE_INFINITY ? current.coefficients : null;
    }

    /** A draw from the Normal approximation, weighted by the posterior over it. */
    static CoefficientDraws.Weighted propose(Conditional target, RandomGenerator random) {
        double[] z = Variates.normals(target.basis().dimension(), random);
        double[] candidate = target.fromStandard(z);
        return new CoefficientDraws.Weighted(candidate, target.logRatio(candidate) + Moments.dot(z, z) / 2);
    }
}
