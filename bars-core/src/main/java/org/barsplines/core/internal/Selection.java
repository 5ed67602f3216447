package org.barsplines.core.internal;

/** Quickselect that stays linear when most values tie, as the draws of a count or of a flat curve do. */
public final class Selection {
    private Selection() {}

    /** Returns the value of this rank, from 0, and leaves none larger before it and none smaller after it. */
    public static double select(double[] values, int rank) {
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            double pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return values[rank];
    }
}
