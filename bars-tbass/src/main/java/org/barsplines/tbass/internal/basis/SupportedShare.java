package org.barsplines.tbass.internal.basis;

import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.tbass.internal.surface.Products;

/** The prior probability that a basis function has the minimum support, by simulation with a fixed seed. */
final class SupportedShare {
    private static final long BUDGET_CELLS = 20_000_000;
    private static final int MOST_DRAWS = 20_000;
    private static final int FEWEST_DRAWS = 2000;
    private static final int BLOCK = 256;

    private final BasisPrior prior;
    private final double[][] columns;
    private final int minSupport;
    private final Map<BitSet, Double> byInputs = new ConcurrentHashMap<>();

    SupportedShare(BasisPrior prior, double[][] columns, int minSupport) {
        this.prior = prior;
        this.columns = columns;
        this.minSupport = minSupport;
    }

    /** To about 1%. */
    double ofAll() {
        int draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, BUDGET_CELLS / columns[0].length));
        return simulate(draws, random -> prior.draw(prior.usable, random));
    }

    /** Among those with these inputs, to about 2%. */
    double given(BitSet inputs) {
        Double known = byInputs.get(inputs);
        return known != null
                ? known
                : byInputs.computeIfAbsent(
                        inputs, any -> simulate(FEWEST_DRAWS, random -> prior.drawOn(inputs, random)));
    }

    private double simulate(int draws, Function<RandomGenerator, Basis> source) {
        int rows = columns[0].length;
        RandomGenerator random = new SplittableRandom(1);
        double[] scratch = new double[BLOCK];
        double[] values = new double[BLOCK];
        int supported = 0;
        for (int draw = 0; draw < draws; draw++) {
            Basis basis = source.apply(random);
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
