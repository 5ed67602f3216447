package org.barsplines.core.internal;

import java.util.Arrays;

/** Orders and searches of primitive arrays that the JDK lacks; boxing would not do for ten million rows. */
public final class Sorting {
    private static final int SHORT_RUN = 12;

    private Sorting() {}

    /** The indices that put the keys in increasing order; ties keep their order. */
    public static int[] order(double[] keys) {
        // Dealing the keys into cells by value leaves little for the merges to do, unless the keys clump.
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double key : keys) {
            min = key < min ? key : min;
            max = key > max ? key : max;
        }
        int cells = keys.length + 1;
        double perUnit = Double.isFinite(cells / (max - min)) ? (cells - 1) / (max - min) : 0;
        int[] next = new int[cells + 1];
        for (double key : keys) {
            next[(int) ((key - min) * perUnit) + 1]++;
        }
        int longest = 0;
        for (int cell = 1; cell <= cells; cell++) {
            longest = Math.max(longest, next[cell]);
            next[cell] += next[cell - 1];
        }
        int[] order = new int[keys.length];
        double[] dealt = new double[keys.length];
        for (int i = 0; i < keys.length; i++) {
            int at = next[(int) ((keys[i] - min) * perUnit)]++;
            order[at] = i;
            dealt[at] = keys[i];
        }
        double[] leftKeys = new double[longest / 2];
        int[] leftOrder = new int[longest / 2];
        for (int cell = 0, from = 0; cell < cells; from = next[cell++]) {
            if (next[cell] - from > SHORT_RUN) {
                mergeSort(dealt, order, leftKeys, leftOrder, from, next[cell]);
            }
        }
        // No key is now further than a short run from its place.
        insertionSort(dealt, order, 0, keys.length);
        return order;
    }

    private static void insertionSort(double[] keys, int[] order, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double key = keys[i];
            int index = order[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                order[at] = order[at - 1];
            }
            keys[at] = key;
            order[at] = index;
        }
    }

    private static void mergeSort(double[] keys, int[] order, double[] leftKeys, int[] leftOrder, int from, int to) {
        if (to - from <= SHORT_RUN) {
            insertionSort(keys, order, from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(keys, order, leftKeys, leftOrder, from, middle);
        mergeSort(keys, order, leftKeys, leftOrder, middle, to);
        if (keys[middle - 1] <= keys[middle]) {
            return;
        }
        int leftSize = middle - from;
        System.arraycopy(keys, from, leftKeys, 0, leftSize);
        System.arraycopy(order, from, leftOrder, 0, leftSize);
        for (int left = 0, right = middle, out = from; left < leftSize; out++) {
            if (right < to && keys[right] < leftKeys[left]) {
                keys[out] = keys[right];
                order[out] = order[right++];
            } else {
                keys[out] = leftKeys[left];
                order[out] = leftOrder[left++];
            }
        }
    }

    public static double[] permute(double[] values, int[] order) {
        double[] result = new double[order.length];
        Arrays.setAll(result, i -> values[order[i]]);
        return result;
    }

    /** The number of sorted values below the key. */
    public static int countBelow(double[] sorted, double key) {
        return countBelow(sorted, key, 0, sorted.length);
    }

    /** The same, where the answer is known to lie from {@code least} to {@code most}. */
    public static int countBelow(double[] sorted, double key, int least, int most) {
        int low = least;
        int high = most;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The distinct values in increasing order. */
    public static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value != sorted[count - 1]) {
                sorted[count++] = value;
            }
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }
}
