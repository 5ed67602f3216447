package org.barsplines.tbass.internal.algebra;

/** Vector arithmetic in loops that the compiler can vectorise. */
public final class Vectors {
    private Vectors() {}

    /** Adds factor × values to the first so many elements of the sum. */
    public static void addMultiple(double factor, double[] values, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * values[i];
        }
    }
}
