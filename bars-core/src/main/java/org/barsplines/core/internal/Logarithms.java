package org.barsplines.core.internal;

import java.util.stream.IntStream;

/** Logarithms in forms that the compiler can inline or vectorise, which it cannot do with {@link Math#log}. */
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

    /**
     * The same for the first so many values, in loops that are vectorised. It is four times artanh of a small t. The
     * two arrays may be one.
     */
    public static void ofOnePlus(double[] x, double[] logs, int count) {
        for (int i = 0; i < count; i++) {
            double sum = 1 + Math.sqrt(1 + x[i]);
            logs[i] = x[i] / (sum * sum);
        }
        for (int i = 0; i < count; i++) {
            double t = logs[i];
            double s = t * t;
            double tail = 4 / 9.0 + s * (4 / 11.0 + s * (4 / 13.0 + s * (4 / 15.0)));
            logs[i] = t * (4 + s * (4 / 3.0 + s * (4 / 5.0 + s * (4 / 7.0 + s * tail))));
        }
    }
}
