package org.barsplines.normal;

import static org.barsplines.core.testing.Fixtures.tabulate;

import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.testing.Dense;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The default prior on the coefficients as the documentation states it, in dense algebra. */
final class StatedWalk {
    private StatedWalk() {}

    static double densityOfLogG(double g) {
        return g * Math.pow(1 + g / 1500, -1.25);
    }

    /** Columns for the level, the drift and a covariate, and then for the standard Normal variates behind the steps. */
    static RealMatrix design(Knots knots, double[] x, double[] z, double[] w, double g, double r) {
        RealMatrix basis = Dense.basis(knots, x);
        int steps = knots.size() + 1;
        double[] masses =
                tabulate(steps + 1, j -> Moments.dot(w, tabulate(x.length, i -> Math.pow(basis.getEntry(i, j), 2))));
        RealMatrix design = MatrixUtils.createRealMatrix(x.length, 3 + steps);
        design.setColumn(0, tabulate(x.length, i -> 1));
        design.setColumn(1, x);
        design.setColumn(2, z);
        for (int variate = 0; variate < steps; variate++) {
            double[] coefficients = new double[steps + 1];
            for (int j = variate; j < steps; j++) {
                double share = Math.pow(-r, j - variate) * (variate == 0 ? 1 : Math.sqrt(1 - r * r));
                double variance = g / Math.sqrt(x.length * 2 / (1 / masses[j] + 1 / masses[j + 1]));
                coefficients[j + 1] = coefficients[j] + share * Math.sqrt(variance);
            }
            design.setColumn(3 + variate, basis.operate(coefficients));
        }
        return design;
    }
}
