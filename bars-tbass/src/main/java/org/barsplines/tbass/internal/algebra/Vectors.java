package org.barsplines.tbass.internal.algebra;

/** Vector arithmetic in loops that the compiler can vectorise or overlap. */
public final class Vectors {
    private Vectors() {}

    /** The product of the first so many elements, in four sums that need not wait for each other. */
    static double dot(double[] first, double[] second, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        for (; i < count; i++) {
            a += first[i] * second[i];
        }
        return (a + b) + (c + d);
    }

    /** Adds factor × values to the first so many elements of the sum. */
    public static void addMultiple(double factor, double[] values, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }
}
