package org.barsplines.normal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.normal.internal.Whitened;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Linear terms beside the spline. They enter through the Schur complement of the banded system, so a step still never
 * visits the data. In the tree, response 0 is y and the covariates follow.
 */
final class Covariates {
    private static final double COLLINEAR = 1e-10;

    final List<Standardised> columns;
    /** The weighted products of the covariates with each other and, last, with y. */
    private final double[][] products;

    /**
     * The covariates' part of a least-squares fit.
     *
     * @param loadings for each covariate, the spline that fits it best
     * @param root the lower Cholesky factor of what the spline leaves of their products
     * @param whitened that factor's inverse times what the spline leaves of their products with y
     */
    record Fit(List<double[]> loadings, RealMatrix root, RealVector whitened) {
        double explained() {
            return whitened.dotProduct(whitened);
        }

        double logDeterminant() {
            return 2
                    * IntStream.range(0, whitened.getDimension())
                            .mapToDouble(j -> Math.log(root.getEntry(j, j)))
                            .sum();
        }

        /** A draw whose mean is shrunk, and whose covariance is that of unit noise times the spread squared. */
        double[] draw(double shrinkage, double spread, RandomGenerator random) {
            return coefficients(whitened.combine(
                    shrinkage, spread, new ArrayRealVector(Variates.normals(whitened.getDimension(), random))));
        }

        /** The coefficients that a vector in the whitened space stands for. */
        double[] coefficients(RealVector point) {
            RealVector solved = point.copy();
            MatrixUtils.solveUpperTriangularSystem(root.transpose(), solved);
            return solved.toArray();
        }
    }

    Covariates(List<String> names, List<Standardised> columns, Standardised response) {
        this.columns = columns;
        int count = columns.size();
        products = new double[count][count + 1];
        for (int j = 0; j < count; j++) {
            for (int l = 0; l <= count; l++) {
                products[j][l] = columns.get(j).product(l < count ? columns.get(l) : response);
            }
            Checks.require(
                    root(MatrixUtils.createRealMatrix(products).getSubMatrix(0, j, 0, j)) != null,
                    "covariate '%s' is constant, linear in x or a combination of the other covariates,"
                            + " so its effect cannot be told apart",
                    names.get(j));
        }
    }

    private Covariates(List<Standardised> columns, double[][] products) {
        this.columns = columns;
        this.products = products;
    }

    /** The same under other noise. */
    Covariates under(Whitened data) {
        int count = columns.size();
        double[][] whitened = new double[count][count + 1];
        for (int j = 0; j < count; j++) {
            for (int l = 0; l <= count; l++) {
                whitened[j][l] = data.product(j + 1, l < count ? l + 1 : 0);
            }
        }
        return new Covariates(columns, whitened);
    }

    private static @Nullable RealMatrix root(RealMatrix matrix) {
        try {
            return new CholeskyDecomposition(matrix, Double.MAX_VALUE, COLLINEAR).getL();
        } catch (MathIllegalArgumentException singular) {
            return null;
        }
    }

    /** Returns null if there are none, or if the spline can imitate one. */
    @Nullable
    Fit fit(Equations equations, UnaryOperator<double[]> solve) {
        int count = columns.size();
        if (count == 0) {
            return null;
        }
        List<double[]> projections =
                IntStream.rangeClosed(0, count).mapToObj(equations::projection).toList();
        List<double[]> loadings = projections.stream().skip(1).map(solve).toList();
        RealMatrix left = MatrixUtils.createRealMatrix(count, count);
        RealVector whitened = new ArrayRealVector(count);
        for (int j = 0; j < count; j++) {
            whitened.setEntry(j, products[j][count] - Moments.dot(loadings.get(j), projections.get(0)));
            for (int l = 0; l < count; l++) {
                left.setEntry(j, l, products[j][l] - Moments.dot(loadings.get(j), projections.get(l + 1)));
            }
        }
        RealMatrix root = root(left);
        if (root == null) {
            return null;
        }
        MatrixUtils.solveLowerTriangularSystem(root, whitened);
        return new Fit(loadings, root, whitened);
    }
}
