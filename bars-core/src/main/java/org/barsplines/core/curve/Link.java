package org.barsplines.core.curve;

import org.barsplines.core.spline.Spline;

/** The increasing map from the spline to the scale on which the curve is reported. */
public enum Link {
    IDENTITY,
    LOG,
    LOGIT;

    public double response(double spline) {
        return switch (this) {
            case IDENTITY -> spline;
            case LOG -> Math.exp(spline);
            case LOGIT -> 1 / (1 + Math.exp(-spline));
        };
    }

    /** The derivative of the response with respect to the spline, at a value of the response. */
    double derivative(double response) {
        return switch (this) {
            case IDENTITY -> 1;
            case LOG -> response;
            case LOGIT -> response * (1 - response);
        };
    }

    /** The curve's values at many points. */
    public double[] responses(Spline spline, double[] x) {
        double[] values = spline.values(x);
        if (this != IDENTITY) {
            for (int i = 0; i < values.length; i++) {
                values[i] = response(values[i]);
            }
        }
        return values;
    }
}
