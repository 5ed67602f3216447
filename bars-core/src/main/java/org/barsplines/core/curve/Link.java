package org.barsplines.core.curve;

import org.barsplines.core.internal.Exponentials;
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

    /** The value of the spline that gives this response. */
    public double inverse(double response) {
        return switch (this) {
            case IDENTITY -> response;
            case LOG -> Math.log(response);
            case LOGIT -> Math.log(response) - Math.log1p(-response);
        };
    }

    /** The slope of the response, where it has this value. */
    public double slopeAt(double response) {
        return this == IDENTITY ? 1 : this == LOG ? response : response * (1 - response);
    }

    /** Turns many values of splines into responses, to about 13 digits. */
    void toResponses(double[] values) {
        if (this == LOG) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Exponentials.of(values[i]);
            }
        } else if (this == LOGIT) {
            for (int i = 0; i < values.length; i++) {
                values[i] = response(values[i]);
            }
        }
    }

    /** Turns the slopes of splines into those of their responses. */
    void toResponseSlopes(double[] slopes, double[] responses) {
        if (this == LOG) {
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] *= responses[i];
            }
        } else if (this == LOGIT) {
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] *= responses[i] * (1 - responses[i]);
            }
        }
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
