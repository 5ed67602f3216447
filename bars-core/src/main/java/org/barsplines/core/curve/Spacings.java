package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.spline.Knots;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** The two ways in which the default prior lays out k knots: anywhere, or about evenly. */
final class Spacings {
    static final int MOST_KNOTS = 2000;
    /** Even knots have Dirichlet gaps with this parameter, so a gap varies by about 30% of its mean. */
    private static final double EVENNESS = 12;

    private static final double[] FREE_DENSITIES = table(size -> Gamma.logGamma(size + 1.0));
    private static final double[] EVEN_CONSTANTS =
            table(size -> Gamma.logGamma(EVENNESS * (size + 1)) - (size + 1) * Gamma.logGamma(EVENNESS));

    private Spacings() {}

    static double[] table(IntToDoubleFunction ofSize) {
        double[] table = new double[MOST_KNOTS + 1];
        Arrays.setAll(table, ofSize);
        return table;
    }

    /**
     * The log density of a set of k independent, uniform knots on a stretch of length 1; it arises from k! sequences.
     */
    static double logFree(int size) {
        return FREE_DENSITIES[size];
    }

    /** The same if they are even, for a run of knots with the stretch between its neighbours scaled to length 1. */
    static double logEven(Knots knots, int first, int size) {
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
     * @param evenShare the probability that so many new knots are even
     * @param logSizeOdds the Hastings term of the choice of their number
     */
    static @Nullable Candidate<Knots> replace(
            Knots current,
            int first,
            int removed,
            int added,
            IntToDoubleFunction evenShare,
            double logSizeOdds,
            RandomGenerator random) {
        double width = width(current, first, removed);
        boolean even = random.nextDouble() < evenShare.applyAsDouble(added);
        Knots next = current.replace(first, first + removed, draw(added, even, current.edge(first), width, random));
        return next == null
                ? null
                : new Candidate<>(
                        next,
                        logSizeOdds
                                + logMixed(current, first, removed, evenShare.applyAsDouble(removed))
                                - logMixed(next, first, added, evenShare.applyAsDouble(added))
                                + (added - removed) * Math.log(width));
    }

    private static double logMixed(Knots knots, int first, int size, double evenShare) {
        double free = logFree(size);
        return free + Math.log(1 - evenShare + evenShare * Math.exp(logEven(knots, first, size) - free));
    }

    private static double[] draw(int size, boolean even, double left, double width, RandomGenerator random) {
        DoubleSupplier gaps = even ? Variates.gammas(EVENNESS, random) : random::nextExponential;
        double[] positions = new double[size];
        double reached = gaps.getAsDouble();
        for (int i = 0; i < size; i++) {
            positions[i] = reached;
            reached += gaps.getAsDouble();
        }
        for (int i = 0; i < size; i++) {
            positions[i] = left + width * positions[i] / reached;
        }
        return positions;
    }
}
