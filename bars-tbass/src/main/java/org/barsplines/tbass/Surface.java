package org.barsplines.tbass;

import java.util.Arrays;
import java.util.List;
import org.barsplines.tbass.internal.surface.SurfaceValues;

/**
 * One posterior draw, in the units of the data: y = intercept + Σ terms + σ·t(ν).
 *
 * @param intercept the constant
 * @param terms the basis functions with their coefficients
 * @param sigma the scale of the t distribution, which is a standard deviation only if ν is infinite
 * @param nu its degrees of freedom
 */
public record Surface(double intercept, List<Term> terms, double sigma, double nu) {
    /**
     * A basis function with its coefficient.
     *
     * @param coefficient the coefficient
     * @param factors functions of distinct inputs, which are multiplied
     */
    public record Term(double coefficient, List<Factor> factors) {
        public Term {
            factors = List.copyOf(factors);
        }
    }

    public Surface {
        terms = List.copyOf(terms);
    }

    /** The value at one point, where a categorical input is the index of its level. */
    public double value(double... point) {
        double[][] columns =
                Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
        return SurfaceValues.of(this, columns, 0, 1)[0];
    }
}
