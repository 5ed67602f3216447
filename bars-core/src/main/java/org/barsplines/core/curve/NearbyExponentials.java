package org.barsplines.core.curve;

/** exp of values that lie near one another, in loops that the compiler vectorises as it cannot {@link Math#exp}. */
final class NearbyExponentials {
    /** Within this distance of the first value, the relative error is below 10⁻¹³. */
    private static final double NEAR = 6;

    private NearbyExponentials() {}

    static void inPlace(double[] values) {
        double origin = values[0];
        boolean near = Math.abs(origin) < 700;
        for (int i = 0; near && i < values.length; i++) {
            near = Math.abs(values[i] - origin) <= NEAR;
        }
        if (!near) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.exp(values[i]);
            }
            return;
        }
        for (int i = 0; i < values.length; i++) {
            double z = (values[i] - origin) * (1 / 512.0);
            values[i] = z * (1 + z * (0.5 + z * (1 / 6.0 + z * (1 / 24.0 + z * (1 / 120.0 + z * (1 / 720.0))))));
        }
        double factor = Math.exp(origin);
        // While the result is near 1, only its distance from 1 is squared, which keeps its digits.
        for (int i = 0; i < values.length; i++) {
            double z = values[i];
            z *= 2 + z;
            z *= 2 + z;
            z *= 2 + z;
            z *= 2 + z;
            z = z * (2 + z) + 1;
            z *= z;
            z *= z;
            z *= z;
            values[i] = z * z * factor;
        }
    }
}
