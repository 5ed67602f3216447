package org.barsplines.tbass.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.tbass.internal.algebra.BasisColumn;
import org.barsplines.tbass.internal.algebra.Gram;
import org.barsplines.tbass.internal.algebra.GrowingCholesky;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.Basis;
import org.barsplines.tbass.internal.surface.Products;
import org.jspecify.annotations.Nullable;

/** The marginal likelihood of a set of bases given the rows' weights, σ² and τ². One chain owns it. */
public final class WeightedLikelihood implements Likelihood<Bases, WeightedLikelihood.State, double[]> {
    /** A scored set. Its columns and its factor start with the intercept. */
    record State(Bases structure, List<BasisColumn> columns, GrowingCholesky factor, double score)
            implements Scored<Bases> {}

    private final double[][] inputs;
    private final double[] y;
    private final double[] weights;
    private final int minSupport;
    private final BasisColumn ones;
    private final double[] values;
    private final double[] packed;
    private final int[] rows;
    private double precision = 1;
    private double ridge = 1;

    /** Keeps the arrays. After any change to y or the weights, {@link #condition} must be called. */
    public WeightedLikelihood(double[][] inputs, double[] y, double[] weights, int minSupport) {
        this.inputs = inputs;
        this.y = y;
        this.weights = weights;
        this.minSupport = minSupport;
        ones = BasisColumn.ones(y.length);
        values = new double[y.length];
        packed = new double[y.length];
        rows = new int[y.length];
    }

    /** Rescores a state, or the bare intercept if it is null, under the present weights and these variances. */
    public State condition(@Nullable State state, double noiseVariance, double coefficientVariance) {
        precision = 1 / noiseVariance;
        ridge = 1 / coefficientVariance;
        return state == null ? rebuild(Bases.NONE, List.of(ones)) : rebuild(state.structure(), state.columns());
    }

    private State rebuild(Bases bases, List<BasisColumn> columns) {
        List<BasisColumn> withResponse = new ArrayList<>(columns);
        withResponse.add(new BasisColumn(y, ones.rows));
        double[][] gram = Gram.of(withResponse, weights, packed);
        GrowingCholesky factor = GrowingCholesky.EMPTY;
        for (int j = 0; j < columns.size(); j++) {
            factor = factor.append(gram[j], gram[columns.size()][j], precision, ridge);
        }
        return new State(bases, columns, factor, score(bases, factor));
    }

    private double score(Bases bases, GrowingCholesky factor) {
        return (bases.size() + 1) / 2.0 * Math.log(ridge) + factor.logIntegral();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A move keeps the very objects that it leaves alone.
    public @Nullable State score(Bases bases, @Nullable State current, double floor) {
        State from = current == null ? rebuild(Bases.NONE, List.of(ones)) : current;
        List<BasisColumn> columns = new ArrayList<>(from.columns());
        GrowingCholesky factor = from.factor();
        int kept = 0;
        for (Basis old : from.structure().list()) {
            if (kept < bases.size() && bases.get(kept) == old) {
                kept++;
            } else {
                columns.remove(kept + 1);
                factor = factor.remove(kept + 1);
            }
        }
        for (; kept < bases.size(); kept++) {
            Products.evaluate(bases.get(kept).factors, inputs, 0, y.length, packed, values);
            int count = BasisColumn.findSupport(values, rows);
            if (count < minSupport) {
                return null;
            }
            factor = append(factor, columns, count);
            // Most candidates end here, before their column is copied out of the scratch space.
            if (kept == bases.size() - 1 && score(bases, factor) < floor) {
                return null;
            }
            columns.add(new BasisColumn(values.clone(), Arrays.copyOf(rows, count)));
        }
        return new State(bases, columns, factor, score(bases, factor));
    }

    private GrowingCholesky append(GrowingCholesky factor, List<BasisColumn> columns, int count) {
        int size = columns.size();
        double[][] others = new double[size + 2][];
        for (int j = 0; j < size; j++) {
            others[j] = columns.get(j).values;
        }
        others[size] = values;
        others[size + 1] = y;
        double[] products = new double[size + 2];
        Gram.weigh(values, weights, rows, count, packed);
        Gram.products(packed, rows, count, others, size + 2, products);
        return factor.append(products, products[size + 1], precision, ridge);
    }

    @Override
    public double[] draw(State state, RandomGenerator random) {
        return state.factor().draw(random);
    }
}
