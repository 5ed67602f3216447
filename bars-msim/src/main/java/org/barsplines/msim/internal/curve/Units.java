package org.barsplines.msim.internal.curve;

import org.barsplines.msim.Coefficients;
import org.barsplines.msim.TracePriors;

/** Converts between the units of the data and those of the sampler, which the priors set. */
public record Units(TracePriors priors) {
    public double scaledX(double x) {
        return (x - priors.peakTime().mean()) / priors.peakTime().sd();
    }

    public double scaledY(double y) {
        return (y - priors.offset().mean()) / priors.amplitude().mean();
    }

    public double dataY(double scaled) {
        return priors.offset().mean() + priors.amplitude().mean() * scaled;
    }

    public Coefficients inDataUnits(Placement scaled) {
        return new Coefficients(
                scaled.a() * priors.amplitude().mean(),
                dataY(scaled.b()),
                Math.exp(scaled.logC()),
                priors.peakTime().mean() + scaled.m() * priors.peakTime().sd());
    }
}
