package org.barsplines.tbass.internal.chain;

import java.util.OptionalDouble;

/** The model's settings, with the defaults that depend on the data filled in. {@link Tbass.Builder} explains each. */
public record Settings(
        OptionalDouble nu,
        int maxBases,
        int minSupport,
        OptionalDouble coefficientVariance,
        double noiseShape,
        double noiseRate,
        double countShape,
        double countRate,
        int movesPerSweep,
        boolean informed) {}
