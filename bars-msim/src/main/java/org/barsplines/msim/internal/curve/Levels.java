package org.barsplines.msim.internal.curve;

import org.barsplines.msim.Departures;

/** The logs of the standard deviations of a curve's white noise and drift, or of a typical curve's. */
public record Levels(double logWhite, double logDrift) {
    public static final double WHITE_SPREAD = 0.4;
    public static final double DRIFT_SPREAD = 0.5;
    /** The levels scatter as Student's t, so that an artefact can be far noisier than the rest. */
    public static final int DEGREES = 4;

    public static Levels typical(Departures departures) {
        return new Levels(Math.log(departures.white()), Math.log(departures.drift()));
    }

    public Levels plus(double white, double drift) {
        return new Levels(logWhite + white, logDrift + drift);
    }

    /** The log prior density about the typical levels, up to a constant. */
    public double logPrior(Levels typical) {
        double white = (logWhite - typical.logWhite) / WHITE_SPREAD;
        double drift = (logDrift - typical.logDrift) / DRIFT_SPREAD;
        return -(DEGREES + 1) / 2.0 * Math.log((1 + white * white / DEGREES) * (1 + drift * drift / DEGREES));
    }
}
