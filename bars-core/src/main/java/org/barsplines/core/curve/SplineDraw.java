package org.barsplines.core.curve;

import org.barsplines.core.spline.Spline;

/** A draw given the knots: the spline, and the model's other parameters in the order of their names. */
public final class SplineDraw {
    private final Spline spline;
    private final double[] parameters;

    private final double logWeight;

    public SplineDraw(Spline spline, double... parameters) {
        this(spline, parameters.clone(), 0);
    }

    private SplineDraw(Spline spline, double[] parameters, double logWeight) {
        this.spline = spline;
        this.parameters = parameters;
        this.logWeight = logWeight;
    }

    /** The same draw with an importance weight, which the fit's summaries will honour. */
    public SplineDraw weighted(double logarithm) {
        return new SplineDraw(spline, parameters, logarithm);
    }

    double logWeight() {
        return logWeight;
    }

    public Spline spline() {
        return spline;
    }

    public double parameter(int index) {
        return parameters[index];
    }
}
