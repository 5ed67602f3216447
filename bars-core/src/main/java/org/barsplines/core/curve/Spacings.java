package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.spline.Knots;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Ways to lay out k knots: about evenly, or else freely, perhaps with a crowd.
 *
 * @param evenShare the probability that so many knots are even
 * @param crowds those that free knots may have; with none they are independent and uniform
 */
record Spacings(IntToDoubleFunction evenShare, List<Crowd> crowds) {
    static final Spacings UNIFORM = new Spacings(size -> 0, List.of());

    static final int MOST_KNOTS = 2000;
    /** Even knots have Dirichlet gaps with this parameter, so a gap varies by about 30% of its mean. */
    private static final double EVENNESS = 12;

    /** A log ratio beyond which exp would soon overflow. */
    private static final double OVERWHELMING = 600;

    private static final double[] UNIFORM_DENSITIES = table(size -> Gamma.logGamma(size + 1.0));
    private static final double[] EVEN_CONSTANTS =
            table(size -> Gamma.logGamma(EVENNESS * (size + 1)) - (size + 1) * Gamma.logGamma(EVENNESS));

    static double[] table(IntToDoubleFunction ofSize) {
        double[] table = new double[MOST_KNOTS + 1];
        Arrays.setAll(table, ofSize);
        return table;
    }

    /** The log density of a set of k independent, uniform knots on a stretch of length 1, which has k! orders. */
    static double logUniform(int size) {
        return UNIFORM_DENSITIES[size];
    }

    /** The log density of a run of knots, with the stretch between its neighbours scaled to length 1. */
    double logDensity(Knots knots, int first, int size) {
        double even = evenShare.applyAsDouble(size);
        double width = width(knots, first, size);
        double free = 1;
        for (int i = 0; i < crowds.size(); i++) {
            Crowd crowd = crowds.get(i);
            free += crowd.share() * (crowd.densityRatio(knots, first, size, width) - 1);
        }
        double logEvenRatio = even == 0 ? 0 : logEven(knots, first, size) - logUniform(size);
        return logUniform(size)
                + (logEvenRatio > OVERWHELMING
                        ? logEvenRatio + Math.log(even)
                        : Math.log((1 - even) * free + even * Math.exp(logEvenRatio)));
    }

    private static double logEven(Knots knots, int first, int size) {
        double perWidth = 1 / width(knots, first, size);
        double log = 0;
        double product = 1;
        for (int gap = first; gap <= first + size; gap++) {
            product *= (knots.edge(gap + 1) - knots.edge(gap)) * perWidth;
            if (product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return EVEN_CONSTANTS[size] + (EVENNESS - 1) * (log + Math.log(product));
    }

    /** The distance between the neighbours of a run of knots. */
    private static double width(Knots knots, int first, int size) {
        return knots.edge(first + size + 1) - knots.edge(first);
    }

    /**
     * Proposes other knots in place of a run of them.
     *
     * @param logSizeOdds the Hastings term of the choice of their number
     */
    @Nullable
    Candidate<Knots> replace(
            Knots current, int first, int removed, int added, double logSizeOdds, RandomGenerator random) {
        double width = width(current, first, removed);
        Knots next =
                current.replace(first, first + removed, positions(gaps(added, random), current.edge(first), width));
        return next == null
                ? null
                : new Candidate<>(
                        next,
                        logSizeOdds
                                + logDensity(current, first, removed)
                                - logDensity(next, first, added)
                                + (added - removed) * Math.log(width));
    }

    /** The gaps around so many knots, in proportion. */
    private double[] gaps(int size, RandomGenerator random) {
        boolean even = random.nextDouble() < evenShare.applyAsDouble(size);
        DoubleSupplier variates = even ? Variates.gammas(EVENNESS, random) : random::nextExponential;
        double[] gaps = new double[size + 1];
        for (int i = 0; i <= size; i++) {
            gaps[i] = variates.getAsDouble();
        }
        if (!even) {
            narrow(gaps, size, random);
        }
        return gaps;
    }

    private void narrow(double[] gaps, int size, RandomGenerator random) {
        double choice = random.nextDouble();
        for (Crowd crowd : crowds) {
            if (choice >= 0 && choice < crowd.share() && crowd.places(size) > 0) {
                int start = random.nextInt(crowd.places(size));
                for (int i = 1; i <= crowd.gaps(); i++) {
                    gaps[start + i] /= crowd.closeness();
                }
            }
            choice -= crowd.share();
        }
    }

    private static double[] positions(double[] gaps, double left, double width) {
        double total = 0;
        for (double gap : gaps) {
            total += gap;
        }
        double[] positions = new double[gaps.length - 1];
        double reached = 0;
        for (int i = 0; i < positions.length; i++) {
            reached += gaps[i];
            positions[i] = left + width * reached / total;
        }
        return positions;
    }
}
