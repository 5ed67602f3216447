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
    static CurveDraw of(SplineDraw drawn, double score, CurveModel<?> model) {
        double peak = drawn.spline().argMax(model.design().span());
        return new CurveDraw(
                drawn, score, peak, model.link().response(drawn.spline().value(peak)));
    }

    public Spline spline() {
        return coefficients.spline();
    }
}
