package org.barsplines.tbass.internal.basis;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.tbass.internal.surface.Products;

/** The prior probability that a basis function has the minimum support. */
public final class SupportedShare {
    private static final long BUDGET_CELLS = 20_000_000;
    private static final int MOST_DRAWS = 20_000;
    private static final int FEWEST_DRAWS = 2000;
    private static final int BLOCK = 256;

    private SupportedShare() {}

    /** By simulation with a fixed seed, to about 1%. */
    public static double of(BasisPrior prior, double[][] columns, int minSupport) {
        int rows = columns[0].length;
        int draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, BUDGET_CELLS / rows));
        RandomGenerator random = new SplittableRandom(1);
        double[] scratch = new double[BLOCK];
        double[] values = new double[BLOCK];
        int supported = 0;
        for (int draw = 0; draw < draws; draw++) {
            Basis basis = prior.draw(prior.usable, random);
            int support = 0;
            for (int from = 0; from < rows && support < minSupport; from += BLOCK) {
                int to = Math.min(rows, from + BLOCK);
                Products.evaluate(basis.factors, columns, from, to, scratch, values);
                for (int i = 0; i < to - from; i++) {
                    support += values[i] == 0 ? 0 : 1;
                }
            }
            supported += support >= minSupport ? 1 : 0;
        }
        return Math.max(1, supported) / (double) draws;
    }
}
