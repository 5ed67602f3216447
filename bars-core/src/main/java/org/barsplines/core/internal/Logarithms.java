package org.barsplines.core.internal;

import java.util.stream.IntStream;

/** A logarithm that the compiler can inline into a loop, which it cannot do with {@link Math#log}. */
public final class Logarithms {
    private static final int CELLS = 256;
    private static final double[] AT_EDGES = IntStream.rangeClosed(0, CELLS)
            .mapToDouble(cell -> Math.log1p(cell / (double) CELLS))
            .toArray();
    private static final double[] SLOPES = IntStream.rangeClosed(0, CELLS)
            .mapToDouble(cell -> 1.0 / (CELLS + cell))
            .toArray();

    private Logarithms() {}

    /** ln(1 + x) for x from 0 to 1, from a table and a series, to about 13 digits. */
    public static double ofOnePlus(double x) {
        double scaled = x * CELLS;
        double edge = Math.floor(scaled);
        int cell = (int) edge;
        double rest = (scaled - edge) * SLOPES[cell];
        double square = rest * rest;
        return AT_EDGES[cell] + rest - square * (0.5 - rest * (1 / 3.0) + square * (0.25 - rest * 0.2));
    }
}
