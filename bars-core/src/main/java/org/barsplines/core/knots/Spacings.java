package org.barsplines.core.knots;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Knots;

/** A mixture of {@linkplain Layout layouts}, whose shares may depend on the number of knots. */
final class Spacings {
    static final int MOST_KNOTS = 2000;

    private final Layout[] layouts;

    /** By layout and then by the number of knots. */
    private final double[][] shares;

    /**
     * One layout in a mixture.
     *
     * @param weight its share of so many knots, in proportion
     */
    record Part(Layout layout, IntToDoubleFunction weight) {}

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

    /** The log density of the positions, given their number. */
    double logDensity(Knots knots) {
        double logGaps = logGaps(knots);
        double largest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < layouts.length; i++) {
            double share = shares[i][knots.size()];
            double log = share == 0 ? Double.NEGATIVE_INFINITY : layouts[i].logDensity(knots, logGaps);
            if (log > largest) {
                sum = share + (sum == 0 ? 0 : sum * Math.exp(largest - log));
                largest = log;
            } else if (log > Double.NEGATIVE_INFINITY) {
                sum += share * Math.exp(log - largest);
            }
        }
        return largest + Math.log(sum);
    }

    private static double logGaps(Knots knots) {
        double log = 0;
        double product = 1;
        for (int gap = 0; gap <= knots.size(); gap++) {
            product *= knots.edge(gap + 1) - knots.edge(gap);
            if (product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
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

    /** Draws the positions of so many knots. */
    double[] draw(int size, RandomGenerator random) {
        double[] edges = choose(size, random).gaps(size, random);
        for (int i = 1; i <= size; i++) {
            edges[i] += edges[i - 1];
        }
        double[] positions = new double[size];
        Arrays.setAll(positions, i -> edges[i] / edges[size]);
        return positions;
    }
}
