package org.barsplines.core.internal.noise;

import org.barsplines.core.noise.Noise;

/** What a kind of noise costs in evidence, beyond what its likelihood shows. */
public final class Charge {
    private Charge() {}

    /** The log prior odds, and about the log share of its parameter's prior that so many points leave. */
    public static double of(Noise noise, int points) {
        return (noise.isForced() ? 0 : noise.logOdds()) - Math.max(0, Math.log(points) / 2 - 1.5);
    }
}
