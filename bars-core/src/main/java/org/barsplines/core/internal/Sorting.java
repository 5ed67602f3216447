package org.barsplines.core.internal;

import java.util.Arrays;

/** Orders and searches of primitive arrays that the JDK lacks; boxing would not do for ten million rows. */
public final class Sorting {
    private Sorting() {}

    /** The indices that put the keys in increasing order; ties keep their order. */
    public static int[] order(double[] keys) {
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> i);
        mergeSort(keys.clone(), order, new double[keys.length / 2], new int[keys.length / 2], 0, keys.length);
        return order;
    }

    private static void mergeSort(double[] keys, int[] order, double[] leftKeys, int[] leftOrder, int from, int to) {
        if (to - from < 2) {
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
