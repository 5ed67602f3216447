package org.barsplines.core.testing;

import java.util.Arrays;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The matrices that the fast code never forms, straight from their definitions. */
public final class Dense {
    private Dense() {}

    /** A row for each x on the unit interval, and a column for each basis function. */
    public static RealMatrix basis(Knots knots, double[] x) {
        return MatrixUtils.createRealMatrix(Arrays.stream(MatrixUtils.createRealIdentityMatrix(knots.size() + 2)
                                .getData())
                        .map(unit -> Spline.of(new Domain(0, 1), knots, unit).values(x))
                        .toArray(double[][]::new))
                .transpose();
    }

    /**
     * Takes residuals at increasing x to their innovations: (I + S′(F − I)S)√W, where S pools each tie into a mean with
     * the variance of one row. A null filter is the identity.
     */
    public static RealMatrix whitening(double[] x, double[] weights, Filter filter) {
        double[] distinct = Sorting.distinct(x);
        int[] ties = Arrays.stream(x)
                .mapToInt(at -> Sorting.countBelow(distinct, at))
                .toArray();
        double[] totals = new double[distinct.length];
        for (int i = 0; i < x.length; i++) {
            totals[ties[i]] += weights[i];
        }
        double[][] matrix = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            matrix[i][i] = Math.sqrt(weights[i]);
            for (int j = 0; j < x.length && filter != null; j++) {
                int lag = ties[i] - ties[j];
                if (lag >= 0 && lag <= filter.lags()) {
                    matrix[i][j] += Math.sqrt(weights[i] / totals[ties[i]] / totals[ties[j]])
                            * (filter.weight(lag, ties[i]) - (lag == 0 ? 1 : 0))
                            * weights[j];
                }
            }
        }
        return MatrixUtils.createRealMatrix(matrix);
    }
}
