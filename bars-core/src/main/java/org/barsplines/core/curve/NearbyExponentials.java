package org.barsplines.core.curve;

import org.barsplines.core.internal.Exponentials;

/** exp of values that lie near one another, in loops that the compiler vectorises as it cannot {@link Math#exp}. */
final class NearbyExponentials {
    /** Within this distance of the first value, the relative error is below 10⁻¹². */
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
            values[i] -= origin;
        }
        Exponentials.inPlace(values, 0, values.length);
        double factor = Math.exp(origin);
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }
}
