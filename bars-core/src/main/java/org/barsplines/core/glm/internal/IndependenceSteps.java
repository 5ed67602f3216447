package org.barsplines.core.glm.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.term.internal.Coefficients;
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

    /** A level with a wider spread, as under a hundred events give, has a tail that the steps seldom reach. */
    private static final double SKEWED_LEVEL = 0.1;

    private static final int LEVEL_SLICES = 3;

    private IndependenceSteps() {}

    /** Returns null if the approximation is too poor. Trial draws settle that, and the number of steps, beforehand. */
    static double @Nullable [] draw(Conditional target, RandomGenerator random) {
        double spread = Math.sqrt(target.information().largestVariance());
        if (spread < NORMAL_SPREAD) {
            return target.propose(random).spline();
        }
        Coefficients first = target.weighted(random);
        // The maximum itself has a log weight of 0.
        double lowest = Math.min(0, first.logWeight());
        double highest = Math.max(0, first.logWeight());
        for (int trial = 1; trial < TRIALS && spread >= ONE_STEP_SPREAD; trial++) {
            double logWeight = target.weighted(random).logWeight();
            lowest = Math.min(lowest, logWeight);
            highest = Math.max(highest, logWeight);
        }
        double range = spread < ONE_STEP_SPREAD ? 0 : highest - lowest;
        // Each step shrinks what is left of the approximation's error by about the chance of a rejection.
        Coefficients last = range < WIDEST_RANGE ? advance(target, first, 0.5 + 8 * range, random) : null;
        return last != null && last.logWeight() > Double.NEGATIVE_INFINITY
                ? levelled(target, last.spline(), random)
                : null;
    }

    private static double[] levelled(Conditional target, double[] coefficients, RandomGenerator random) {
        double[] level = target.information().whiten(Vectors.filled(coefficients.length, 1));
        double spread = 1 / Math.sqrt(Moments.dot(level, level));
        for (int slice = 0; slice < LEVEL_SLICES && spread > SKEWED_LEVEL; slice++) {
            Vectors.shift(
                    coefficients,
                    SliceSampler.step(
                            step -> target.logRatio(Vectors.shift(coefficients.clone(), step)), 4 * spread, random));
        }
        return coefficients;
    }

    static Coefficients advance(Conditional target, Coefficients start, double steps, RandomGenerator random) {
        Coefficients current = start;
        for (int step = 0; step < steps; step++) {
            Coefficients candidate = target.weighted(random);
            current = Variates.logUniform(random) < candidate.logWeight() - current.logWeight() ? candidate : current;
        }
        return current;
    }
}
