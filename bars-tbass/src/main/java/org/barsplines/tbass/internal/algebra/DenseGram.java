package org.barsplines.tbass.internal.algebra;

import java.util.Arrays;
import java.util.List;
import org.jblas.NativeBlas;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * X'VX through jblas. It is loaded only when a matrix is large enough to repay the half second that takes, is called by
 * one thread at a time because it has crashed under several, and is done without if it does not load.
 */
public final class DenseGram {
    private static final Logger LOG = LoggerFactory.getLogger(DenseGram.class);
    private static final int BLOCK_ROWS = 1024;
    private static final long LEAST_ENTRIES = 2_000_000;
    private static final double LEAST_DENSITY = 0.7;

    private static boolean unavailable;

    private DenseGram() {}

    static boolean pays(List<BasisColumn> columns) {
        long entries = (long) columns.size() * columns.get(0).values.length;
        return entries >= LEAST_ENTRIES
                && columns.stream().mapToLong(column -> column.rows.length).sum() >= LEAST_DENSITY * entries;
    }

    /** The lower triangle, or null if the native library cannot be used. */
    public static synchronized double @Nullable [][] ifAvailable(List<BasisColumn> columns, double[] weights) {
        if (unavailable) {
            return null;
        }
        try {
            org.jblas.util.Logger.getLogger().setLevel(org.jblas.util.Logger.ERROR);
            return multiply(columns, weights);
        } catch (LinkageError | RuntimeException e) {
            LOG.debug("jblas does not load, so Gram matrices stay in Java", e);
            unavailable = true;
            return null;
        }
    }

    private static double[][] multiply(List<BasisColumn> columns, double[] weights) {
        int size = columns.size();
        double[] roots = new double[BLOCK_ROWS];
        double[] block = new double[BLOCK_ROWS * size];
        double[] full = new double[size * size];
        for (int from = 0; from < weights.length; from += BLOCK_ROWS) {
            int count = Math.min(BLOCK_ROWS, weights.length - from);
            for (int i = 0; i < count; i++) {
                roots[i] = Math.sqrt(weights[from + i]);
            }
            for (int j = 0; j < size; j++) {
                double[] values = columns.get(j).values;
                for (int i = 0; i < count; i++) {
                    block[j * BLOCK_ROWS + i] = roots[i] * values[from + i];
                }
            }
            NativeBlas.dgemm(
                    'T', 'N', size, size, count, 1, block, 0, BLOCK_ROWS, block, 0, BLOCK_ROWS, 1, full, 0, size);
        }
        double[][] gram = new double[size][];
        Arrays.setAll(gram, j -> Arrays.copyOfRange(full, j * size, j * size + j + 1));
        return gram;
    }
}
