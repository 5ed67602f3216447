package org.barsplines.core.spline.internal;

import org.jspecify.annotations.Nullable;

/** The inner loops that turn a range of points into moments about a centre. Null weights are all 1. */
public final class PowerSums {
    private PowerSums() {}

    /** Adds Σ w·s^0..6 to {@code sums} from index {@code at}. */
    public static void addSeven(
            double[] x, double @Nullable [] weights, int from, int to, double centre, double[] sums, int at) {
        double m0 = 0;
        double m1 = 0;
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        double m5 = 0;
        double m6 = 0;
        for (int i = from; i < to; i++) {
            double s = x[i] - centre;
            double s2 = s * s;
            double w = weights == null ? 1 : weights[i];
            double w2 = w * s2;
            double w4 = w2 * s2;
            m0 += w;
            m1 += w * s;
            m2 += w2;
            m3 += w2 * s;
            m4 += w4;
            m5 += w4 * s;
            m6 += w4 * s2;
        }
        sums[at] += m0;
        sums[at + 1] += m1;
        sums[at + 2] += m2;
        sums[at + 3] += m3;
        sums[at + 4] += m4;
        sums[at + 5] += m5;
        sums[at + 6] += m6;
    }

    /** Adds Σ w·y·s^0..3 to {@code sums} from index {@code at}. */
    public static void addFour(
            double[] x,
            double @Nullable [] weights,
            double[] y,
            int from,
            int to,
            double centre,
            double[] sums,
            int at) {
        double m0 = 0;
        double m1 = 0;
        double m2 = 0;
        double m3 = 0;
        for (int i = from; i < to; i++) {
            double s = x[i] - centre;
            double v = weights == null ? y[i] : weights[i] * y[i];
            double v2 = v * s * s;
            m0 += v;
            m1 += v * s;
            m2 += v2;
            m3 += v2 * s;
        }
        sums[at] += m0;
        sums[at + 1] += m1;
        sums[at + 2] += m2;
        sums[at + 3] += m3;
    }

    /**
     * Adds seven sums and then groups of four, {@code width} in all, moved by the binomial theorem to a centre that is
     * further left by {@code d}.
     */
    public static void addShifted(double[] source, int from, int width, double d, double[] sums, int at) {
        double m1 = source[from + 1];
        double m2 = source[from + 2];
        double m3 = source[from + 3];
        double m4 = source[from + 4];
        double m5 = source[from + 5];
        double dm0 = d * source[from];
        addShiftedFour(source, from, d, sums, at);
        sums[at + 4] += m4 + d * (4 * m3 + d * (6 * m2 + d * (4 * m1 + dm0)));
        sums[at + 5] += m5 + d * (5 * m4 + d * (10 * m3 + d * (10 * m2 + d * (5 * m1 + dm0))));
        sums[at + 6] +=
                source[from + 6] + d * (6 * m5 + d * (15 * m4 + d * (20 * m3 + d * (15 * m2 + d * (6 * m1 + dm0)))));
        for (int offset = BasisPiece.WEIGHT_MOMENTS; offset < width; offset += 4) {
            addShiftedFour(source, from + offset, d, sums, at + offset);
        }
    }

    private static void addShiftedFour(double[] source, int from, double d, double[] sums, int at) {
        double m1 = source[from + 1];
        double m2 = source[from + 2];
        double dm0 = d * source[from];
        sums[at] += source[from];
        sums[at + 1] += m1 + dm0;
        sums[at + 2] += m2 + d * (2 * m1 + dm0);
        sums[at + 3] += source[from + 3] + d * (3 * m2 + d * (3 * m1 + dm0));
    }
}
