package org.barsplines.tbass;

import java.util.Arrays;
import java.util.List;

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
        return values(Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new), 0, 1)[0];
    }

    double[] values(double[][] columns, int from, int to) {
        double[] sum = new double[to - from];
        double[] product = new double[to - from];
        double[] scratch = new double[to - from];
        for (Term term : terms) {
            Products.evaluate(term.factors(), columns, from, to, scratch, product);
            Products.addMultiple(term.coefficient(), product, sum, sum.length);
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] += intercept;
        }
        return sum;
    }
}
