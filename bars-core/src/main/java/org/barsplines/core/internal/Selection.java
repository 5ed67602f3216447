package org.barsplines.core.internal;

/**
 * The selection of Floyd and Rivest (1975). It stays linear when most values tie, as the draws of a count do, and for
 * a rank in a tail nearly all its comparisons go the same way.
 */
public final class Selection {
    private static final int SAMPLED_ABOVE = 400;

    private Selection() {}

    /** Returns the value of this rank, from 0, and leaves none larger before it and none smaller after it. */
    public static double select(double[] values, int rank) {
        return select(values, rank, values.length);
    }

    /** The same among the first so many values. */
    public static double select(double[] values, int rank, int count) {
        select(values, rank, 0, count - 1);
        return values[rank];
    }

    private static void select(double[] values, int rank, int first, int last) {
        int low = first;
        int high = last;
        while (low < high) {
            if (high - low > SAMPLED_ABOVE) {
                choosePivot(values, rank, low, high);
            }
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
                    swap(values, left++, right--);
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
    }

    /** Puts at the rank a value that is probably just beyond the wanted one, seen from the nearer end. */
    private static void choosePivot(double[] values, int rank, int low, int high) {
        int size = high - low + 1;
        int sample = 2 * (int) Math.sqrt(size);
        double share = (rank - low) / (double) size;
        int inSample =
                (int) (sample * share + Math.signum(0.5 - share) * (1 + Math.sqrt(sample * share * (1 - share))));
        int from = Math.max(low, Math.min(high - sample + 1, rank - inSample));
        // Neighbouring draws are alike, so the sample is taken from all over.
        for (int i = 0; i < sample; i++) {
            swap(values, from + i, low + i * (size / sample));
        }
        select(values, rank, from, from + sample - 1);
    }

    private static void swap(double[] values, int i, int j) {
        double swapped = values[i];
        values[i] = values[j];
        values[j] = swapped;
    }
}
