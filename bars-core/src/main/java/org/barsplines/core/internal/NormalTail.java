package org.barsplines.core.internal;

import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/** The logarithm of the standard Normal law's upper tail, from a table, since the library's takes a microsecond. */
public final class NormalTail {
    private static final double LOWEST = -7;
    private static final double HIGHEST = 20;
    private static final int PER_UNIT = 16;
    private static final double LOG_ROOT = Math.log(2 * Math.PI) / 2;

    private static final double[] LOGS = IntStream.rangeClosed(0, (int) ((HIGHEST - LOWEST) * PER_UNIT))
            .mapToDouble(node -> Math.log(Erf.erfc(place(node) / Math.sqrt(2)) / 2))
            .toArray();

    /** Their slopes, for a step of one node. */
    private static final double[] SLOPES = IntStream.range(0, LOGS.length)
            .mapToDouble(node -> -Math.exp(-place(node) * place(node) / 2 - LOG_ROOT - LOGS[node]) / PER_UNIT)
            .toArray();

    private NormalTail() {}

    private static double place(int node) {
        return LOWEST + node / (double) PER_UNIT;
    }

    /** ln P(Z > z), by Hermite's cubic, to about 10⁻⁸ within the table. */
    public static double logAbove(double z) {
        if (!(z > LOWEST && z < HIGHEST)) {
            return z <= LOWEST ? 0 : -z * z / 2 - LOG_ROOT - Math.log(z + 1 / z);
        }
        double scaled = (z - LOWEST) * PER_UNIT;
        int node = Math.min((int) scaled, LOGS.length - 2);
        double t = scaled - node;
        double rise = LOGS[node + 1] - LOGS[node];
        return LOGS[node] + t * (rise + (1 - t) * ((1 - t) * (SLOPES[node] - rise) - t * (SLOPES[node + 1] - rise)));
    }
}
