package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.internal.DesignMatrix;
import org.barsplines.core.spline.internal.Equations;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** Q, the precision of the rows' noise, and the regressions that terms see under it. Immutable. */
public final class Precision {
    /** Null if there is no filter. */
    private final @Nullable Correlated correlated;

    /** Q's diagonal without a filter, where null stands for ones; otherwise the precisions of the innovations. */
    private final double @Nullable [] weights;

    private final Supplier<BandMatrix> band = new Lazy<>(this::findBand);

    private record Correlated(Points points, Filter filter) {}

    private Precision(@Nullable Correlated correlated, double @Nullable [] weights) {
        this.correlated = correlated;
        this.weights = weights;
    }

    /** Independent rows. Null weights are all 1. */
    public static Precision of(double @Nullable [] weights) {
        return new Precision(null, weights);
    }

    /** Independent rows with the points' own weights. */
    public static Precision of(Points points) {
        return of(points.weights);
    }

    /** Rows that are weighted, then filtered, and whose innovations have these precisions. */
    public static Precision of(Points points, @Nullable Filter filter, double[] precisions) {
        return filter == null
                ? of(points.weights == null ? precisions : points.weighted(points.weighted(precisions)))
                : new Precision(new Correlated(points, filter), precisions);
    }

    /** Whether Q is a narrow band, as it is unless a filter acts on ties. */
    boolean isBanded() {
        return correlated == null || !correlated.points.gaps.hasTies();
    }

    /** How far from its diagonal it then reaches. */
    int lags() {
        return correlated == null ? 0 : correlated.filter.lags();
    }

    /** Its element for each row and the one so many before it. */
    double[] diagonal(int lag, int rows) {
        double[] elements = new double[rows];
        BandMatrix matrix = correlated == null ? null : band.get();
        for (int row = lag; row < rows; row++) {
            elements[row] = matrix == null ? weight(row) : matrix.get(row - lag, row);
        }
        return elements;
    }

    private double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    private BandMatrix findBand() {
        Filter filter = Objects.requireNonNull(correlated).filter;
        double[] roots = correlated.points.roots;
        BandMatrix matrix = new BandMatrix(roots.length, lags() + 1);
        for (int row = 0; row < roots.length; row++) {
            for (int a = 0; a <= Math.min(row, lags()); a++) {
                double weighted = weight(row) * filter.weight(a, row) * roots[row - a];
                for (int b = 0; b <= a; b++) {
                    matrix.add(row - a, row - b, weighted * filter.weight(b, row) * roots[row - b]);
                }
            }
        }
        return matrix;
    }

    private double[] innovations(double[] values) {
        return correlated == null
                ? values
                : correlated.points.innovations(correlated.points.weighted(values), correlated.filter);
    }

    private double[] weigh(double[] innovations) {
        return weights == null ? innovations.clone() : Vectors.multiply(innovations.clone(), weights);
    }

    /** Qv. */
    public double[] times(double[] vector) {
        double[] weighed = weigh(innovations(vector));
        return correlated == null
                ? weighed
                : correlated.points.weighted(correlated.points.throughTies(weighed, correlated.filter::applyBackwards));
    }

    /** Q⁻¹v. */
    double[] solve(double[] vector) {
        Correlated along = Objects.requireNonNull(correlated);
        double[] innovations = along.points.throughTies(along.points.unweighted(vector), along.filter::solveBackwards);
        Arrays.setAll(innovations, row -> innovations[row] / weight(row));
        return along.points.unweighted(along.points.throughTies(innovations, along.filter::solve));
    }

    /** The regression of the first column on a term and the other columns, all in the order of the rows. */
    public Regression seenBy(SplineTerm term, double[]... columns) {
        BandMatrix products = new BandMatrix(columns.length, columns.length);
        double[][] innovations = Arrays.stream(columns).map(this::innovations).toArray(double[][]::new);
        double[][] weighed = Arrays.stream(innovations).map(this::weigh).toArray(double[][]::new);
        for (int j = 0; j < columns.length; j++) {
            for (int l = 0; l <= j; l++) {
                products.add(l, j, Moments.blockedDot(weighed[j], innovations[l]));
            }
        }
        Design design = term.design();
        if (correlated == null) {
            MomentTree tree = new MomentTree(
                    term.positions(),
                    weights == null ? null : term.sorted(weights),
                    Arrays.stream(columns).map(term::sorted).toArray(double[][]::new));
            return new Regression(NormalEquations.source(tree), products);
        }
        Points points = correlated.points;
        if (!points.runAlong(design)) {
            List<double[]> pulls = Arrays.stream(columns).map(this::times).toList();
            return new Regression(
                    isBanded() ? term.pairs(lags()).under(band.get(), pulls) : dense(term, pulls), products);
        }
        FilteredRows rows = new FilteredRows(
                points,
                correlated.filter,
                points.averaged(Objects.requireNonNull(weights)),
                Arrays.stream(weighed).map(points::pooled).toArray(double[][]::new));
        FilteredTree sums = new FilteredTree(rows);
        return new Regression(
                (basis, knots, earlier) -> new FilteredEquations(rows, sums, basis, knots, (FilteredEquations) earlier),
                products);
    }

    /** Tied rows are all linked, and lie anywhere in this term, so each step applies Q to every basis function. */
    private Equations.Source dense(SplineTerm term, List<double[]> weighedColumns) {
        return (basis, knots, earlier) -> {
            DesignMatrix matrix = term.matrix(basis, knots);
            int order = matrix.columns();
            BandMatrix gram = new BandMatrix(order, order);
            for (int j = 0; j < order; j++) {
                double[] column = matrix.project(times(matrix.times(Vectors.unit(order, j))));
                for (int i = 0; i <= j; i++) {
                    gram.add(i, j, column[i]);
                }
            }
            return new RowPairs.Given(
                    gram, weighedColumns.stream().map(matrix::project).toList());
        };
    }
}
