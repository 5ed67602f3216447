package org.barsplines.core.internal;

import java.util.stream.IntStream;

/** exp in forms that the compiler can inline or vectorise, which it cannot do with {@link Math#exp}. */
public final class Exponentials {

    private static final double UNDERFLOW = -760;

    private static final int TABLE_BITS = 8;
    private static final double TABLE_STEP = Math.log(2) / (1 << TABLE_BITS);
    private static final double[] TABLE = IntStream.range(0, 1 << TABLE_BITS)
            .mapToDouble(i -> Math.exp(i * TABLE_STEP))
            .toArray();
    private static final double LARGEST = 700;

    private Exponentials() {}

    /**
     * One value, from a table and a cubic, to about 10⁻¹³. Unlike {@link Math#exp} it is inlined into its caller's
     * loop.
     */
    public static double of(double x) {
        if (!(Math.abs(x) < LARGEST)) {
            return Math.exp(x);
        }
        double steps = Math.rint(x * (1 / TABLE_STEP));
        double rest = x - steps * TABLE_STEP;
        int index = (int) steps;
        double coarse = Double.longBitsToDouble(
                Double.doubleToRawLongBits(TABLE[index & (TABLE.length - 1)]) + ((long) (index >> TABLE_BITS) << 52));
        return coarse + coarse * rest * (1 + rest * (0.5 + rest * (1 / 6.0)));
    }

    /**
     * A range of values, as a polynomial that is squared ten times. From −20 to 20 the relative error is below 10⁻¹².
     */
    public static void inPlace(double[] values, int from, int to) {

        for (int i = from; i < to; i++) {
            double z = Math.max(values[i], UNDERFLOW) * (1 / 1024.0);
            values[i] = z * (1 + z * (0.5 + z * (1 / 6.0 + z * (1 / 24.0 + z * (1 / 120.0 + z * (1 / 720.0))))));
        }
        // While the result is near 1, only its distance from 1 is squared, which keeps its digits.
        for (int i = from; i < to; i++) {
            double z = values[i];
            z *= 2 + z;
            z *= 2 + z;
            z *= 2 + z;
            z *= 2 + z;
            z = z * (2 + z) + 1;
            z *= z;
            z *= z;
            z *= z;
            z *= z;
            values[i] = z * z;
        }
    }
}
