package org.barsplines.tbass.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.barsplines.tbass.Factor;

/** Evaluates products of factors on columns, in loops that the compiler can vectorise. */
public final class Products {
    private Products() {}

    /** Writes the product on rows {@code from} to {@code to} (exclusive) to the start of {@code out}. */
    public static void evaluate(
            List<Factor> factors, double[][] columns, int from, int to, double[] scratch, double[] out) {
        int count = to - from;
        Arrays.fill(out, 0, count, 1);
        for (Factor factor : factors) {
            double[] x = columns[factor.input()];
            if (from > 0) {
                // Loops vectorise only if all their arrays share one index.
                System.arraycopy(x, from, scratch, 0, count);
                x = scratch;
            }
            if (factor instanceof Factor.Hinge hinge) {
                multiplyByHinge(x, hinge.knot(), 0.5 / hinge.scale(), out, count);
            } else {
                for (int i = 0; i < count; i++) {
                    out[i] *= factor.value(x[i]);
                }
            }
        }
    }

    private static void multiplyByHinge(double[] x, double knot, double halfSlope, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double half = (x[i] - knot) * halfSlope;
            out[i] *= half + Math.abs(half);
        }
    }
}
