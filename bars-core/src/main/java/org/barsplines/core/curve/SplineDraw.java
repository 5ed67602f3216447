package org.barsplines.core.curve;

import org.barsplines.core.spline.Spline;

/** A draw given the knots: the spline, and the model's other parameters in the order of their names. */
public final class SplineDraw {
    private final Spline spline;
    private final double[] parameters;

    public SplineDraw(Spline spline, double... parameters) {
        this.spline = spline;
        this.parameters = parameters.clone();
    }

    public Spline spline() {
        return spline;
    }

    public double parameter(int index) {
        return parameters[index];
    }
}
