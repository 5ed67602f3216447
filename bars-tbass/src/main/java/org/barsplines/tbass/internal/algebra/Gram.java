package org.barsplines.tbass.internal.algebra;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.internal.Sorting;

/** Weighted inner products of columns. Most of a hinge product is zero, so each sum runs over one column's support. */
public final class Gram {
    private Gram() {}

    /** The lower triangle of X'VX, by whichever way is faster for these columns. */
    public static double[][] of(List<BasisColumn> columns, double[] weights, double[] scratch) {
        double[][] dense = DenseGram.pays(columns) ? DenseGram.ifAvailable(columns, weights) : null;
        return dense != null ? dense : sparse(columns, weights, scratch);
    }

    public static double[][] sparse(List<BasisColumn> columns, double[] weights, double[] scratch) {
        int size = columns.size();
        double[] sparsity = new double[size];
        Arrays.setAll(sparsity, j -> -columns.get(j).rows.length);
        // Densest first, so that each pair is summed over the shorter support.
        int[] order = Sorting.order(sparsity);
        double[][] values = new double[size][];
        Arrays.setAll(values, j -> columns.get(order[j]).values);
        double[][] gram = new double[size][];
        Arrays.setAll(gram, j -> new double[j + 1]);
        double[] products = new double[size];
        for (int j = 0; j < size; j++) {
            int[] rows = columns.get(order[j]).rows;
            weigh(values[j], weights, rows, rows.length, scratch);
            products(scratch, rows, rows.length, values, j + 1, products);
            for (int i = 0; i <= j; i++) {
                gram[Math.max(order[i], order[j])][Math.min(order[i], order[j])] = products[i];
            }
        }
        return gram;
    }

    /** Packs weight × value for the listed rows. */
    public static void weigh(double[] values, double[] weights, int[] rows, int count, double[] packed) {
        for (int i = 0; i < count; i++) {
            packed[i] = values[rows[i]] * weights[rows[i]];
        }
    }

    /** The products of a packed vector with the first so many columns, four at a time to share its loads. */
    public static void products(double[] packed, int[] rows, int count, double[][] columns, int size, double[] out) {
        for (int j = 0; j < size; j += 4) {
            // A short last block repeats its last column.
            int second = Math.min(j + 1, size - 1);
            int third = Math.min(j + 2, size - 1);
            int fourth = Math.min(j + 3, size - 1);
            double[] a = columns[j];
            double[] b = columns[second];
            double[] c = columns[third];
            double[] d = columns[fourth];
            double sumA = 0;
            double sumB = 0;
            double sumC = 0;
            double sumD = 0;
            for (int i = 0; i < count; i++) {
                int row = rows[i];
                double value = packed[i];
                sumA += value * a[row];
                sumB += value * b[row];
                sumC += value * c[row];
                sumD += value * d[row];
            }
            out[j] = sumA;
            out[second] = sumB;
            out[third] = sumC;
            out[fourth] = sumD;
        }
    }
}
