package org.barsplines.poisson;

/**
 * exp over a range of an array, as a polynomial that is squared ten times. The loops are plain and short enough for the
 * compiler to vectorise, which it cannot do with {@link Math#exp}. From −20 to 20 the relative error is below 10⁻¹².
 */
final class Exponentials {

    private static final double UNDERFLOW = -760;

    private Exponentials() {}

    static void inPlace(double[] values, int from, int to) {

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
