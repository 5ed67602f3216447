package org.barsplines.tbass.internal.surface;

import org.barsplines.tbass.Surface;
import org.barsplines.tbass.internal.algebra.Vectors;

/** Evaluates a surface on many rows at once. */
public final class SurfaceValues {
    private SurfaceValues() {}

    /** The values on rows {@code from} to {@code to} (exclusive) of the inputs' columns. */
    public static double[] of(Surface surface, double[][] columns, int from, int to) {
        double[] sum = new double[to - from];
        double[] product = new double[to - from];
        double[] scratch = new double[to - from];
        for (Surface.Term term : surface.terms()) {
            Products.evaluate(term.factors(), columns, from, to, scratch, product);
            Vectors.addMultiple(term.coefficient(), product, sum, sum.length);
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] += surface.intercept();
        }
        return sum;
    }
}
