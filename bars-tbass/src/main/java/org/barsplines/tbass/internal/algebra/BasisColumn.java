package org.barsplines.tbass.internal.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A basis function's values on the data, with the rows where they are not zero. Never changed once made. */
public final class BasisColumn {
    public final double[] values;
    public final int[] rows;

    public BasisColumn(double[] values, int[] rows) {
        this.values = values;
        this.rows = rows;
    }

    public static BasisColumn ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new BasisColumn(ones, IntStream.range(0, size).toArray());
    }

    /** Lists the rows that are not zero, without a branch that could not be predicted, and returns their number. */
    public static int findSupport(double[] values, int[] rows) {
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            rows[count] = i;
            count += (int) (-Double.doubleToRawLongBits(values[i]) >>> 63);
        }
        return count;
    }
}
