package org.barsplines.core.curve;

import org.barsplines.core.spline.Spline;

/**
 * A kept draw of a curve model.
 *
 * @param coefficients the spline and the other parameters
 * @param score the log marginal likelihood of its knots, up to a constant
 * @param peakLocation where it is highest between the first x and the last
 * @param peakHeight its value there, on the response scale
 */
public record CurveDraw(SplineDraw coefficients, double score, double peakLocation, double peakHeight) {
    public Spline spline() {
        return coefficients.spline();
    }
}
