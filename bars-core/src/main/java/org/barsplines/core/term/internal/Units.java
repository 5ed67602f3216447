package org.barsplines.core.term.internal;

import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.SplineBasis;

/**
 * The map from a model's own predictor to that of the data: level + scale × (predictor + a line in x).
 *
 * @param intercept that line's, on the unit interval
 * @param slope that line's
 */
public record Units(double level, double scale, double intercept, double slope) {
    public static final Units SAME = new Units(0, 1, 0, 0);

    /** A curve in x in the units of the data, plus a constant. */
    Spline of(Spline spline, double constant) {
        double[] coefficients = spline.coefficients();
        if (slope != 0) {
            Vectors.add(coefficients, 1, SplineBasis.line(spline.knots(), intercept, slope));
        }
        return spline.with(Vectors.shift(Vectors.scale(coefficients, scale), level + constant));
    }
}
