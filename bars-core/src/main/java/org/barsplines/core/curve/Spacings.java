package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.spline.Knots;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** A mixture of {@linkplain Layout layouts}, whose shares may depend on the number of knots. */
final class Spacings {
    static final int MOST_KNOTS = 2000;

    /** A log ratio beyond which exp would soon overflow. */
    private static final double OVERWHELMING = 600;

    private static final double[] UNIFORM_DENSITIES = table(size -> Gamma.logGamma(size + 1.0));

    static final Spacings UNIFORM = new Spacings(Part.always(Layout.UNIFORM, 1));

    private final Layout[] layouts;

    /** By layout and then by the number of knots. */
    private final double[][] shares;

    /**
     * One layout in a mixture.
     *
     * @param weight its share of so many knots, in proportion
     */
    record Part(Layout layout, IntToDoubleFunction weight) {
        static Part always(Layout layout, double weight) {
            return new Part(layout, size -> weight);
        }
    }

    Spacings(Part... parts) {
        layouts = Arrays.stream(parts).map(Part::layout).toArray(Layout[]::new);
        double[] totals = table(size -> totalWeight(parts, size));
        shares = Arrays.stream(parts)
                .map(part -> table(size -> part.weight.applyAsDouble(size) / totals[size]))
                .toArray(double[][]::new);
    }

    static double totalWeight(Part[] parts, int size) {
        double total = 0;
        for (Part part : parts) {
            total += part.weight.applyAsDouble(size);
        }
        return total;
    }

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
        double width = width(knots, first, size);
        double logGaps = logGaps(knots, first, size, 1 / width);
        double logUnit = 0;
        double sum = 0;
        for (int i = 0; i < layouts.length; i++) {
            double log = layouts[i].logEvenRatio(size, logGaps) - logUnit;
            if (log > OVERWHELMING) {
                sum *= Math.exp(-log);
                logUnit += log;
                log = 0;
            }
            sum += shares[i][size] * (log == 0 ? 1 : Math.exp(log)) * layouts[i].crowdRatio(knots, first, size, width);
        }
        return logUniform(size) + logUnit + Math.log(sum);
    }

    private static double logGaps(Knots knots, int first, int size, double perWidth) {
        double log = 0;
        double product = 1;
        for (int gap = first; gap <= first + size; gap++) {
            product *= (knots.edge(gap + 1) - knots.edge(gap)) * perWidth;
            if (product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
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
        Knots next = current.replace(first, first + removed, draw(added, current.edge(first), width, random));
        return next == null
                ? null
                : new Candidate<>(
                        next,
                        logSizeOdds
                                + logDensity(current, first, removed)
                                - logDensity(next, first, added)
                                + (added - removed) * Math.log(width));
    }

    private Layout choose(int size, RandomGenerator random) {
        double left = random.nextDouble();
        for (int i = 0; i < layouts.length - 1; i++) {
            left -= shares[i][size];
            if (left < 0) {
                return layouts[i];
            }
        }
        return layouts[layouts.length - 1];
    }

    /** The positions of so many knots on a stretch. */
    double[] draw(int size, double left, double width, RandomGenerator random) {
        double[] gaps = choose(size, random).gaps(size, random);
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
