package org.barsplines.core.curve;

import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Sample;

/**
 * One curve of a model that has several.
 *
 * @param name as it was given; "x" for the first
 * @param design that of its input
 * @param curve its posterior on the link's scale, with a mean of 0 over the rows
 */
public record TermFit(String name, Design design, CurvePosterior curve) {
    /** What a draw of a curve is. */
    public enum Shape {
        FLAT,
        STRAIGHT,
        CURVED;

        public static Shape of(Spline spline) {
            return spline.isFlat() ? FLAT : spline.knots().size() == 0 ? STRAIGHT : CURVED;
        }
    }

    public double probability(Shape shape) {
        return curve.splines()
                .sample(spline -> Shape.of(spline) == shape ? 1 : 0)
                .mean();
    }

    public Sample knotCount() {
        return curve.splines().sample(spline -> spline.knots().size());
    }
}
