package org.barsplines.core.spline.internal;

/** The matrix B of a basis at some rows. Each row has at most four elements that are not zero. */
public final class DesignMatrix {
    private final int columns;
    private final int[] functions;
    private final double[] values;

    /** Takes the positions in increasing order, and the row of each. */
    public DesignMatrix(SplineBasis basis, double[] positions, int[] rows) {
        columns = basis.dimension();
        functions = new int[4 * positions.length];
        values = new double[functions.length];
        int[] own = new int[4];
        for (int j = 0, i = 0; j < basis.intervals(); j++) {
            double end = j + 1 < basis.intervals() ? basis.knots().get(j) : Double.POSITIVE_INFINITY;
            for (int a = 0; a < 4; a++) {
                own[a] = basis.function(j, Math.min(a, basis.piece(j).count() - 1));
            }
            for (; i < positions.length && positions[i] < end; i++) {
                basis.piece(j).addValues(positions[i], 1, values, 4 * rows[i]);
                System.arraycopy(own, 0, functions, 4 * rows[i], 4);
            }
        }
    }

    public int columns() {
        return columns;
    }

    /** The column of one of a row's four elements. Several may share a column, and then add up. */
    public int column(int row, int place) {
        return functions[4 * row + place];
    }

    public double value(int row, int place) {
        return values[4 * row + place];
    }

    /** Bβ. */
    public double[] times(double[] coefficients) {
        double[] product = new double[values.length / 4];
        for (int i = 0, at = 0; i < product.length; i++, at += 4) {
            product[i] = values[at] * coefficients[functions[at]]
                    + values[at + 1] * coefficients[functions[at + 1]]
                    + values[at + 2] * coefficients[functions[at + 2]]
                    + values[at + 3] * coefficients[functions[at + 3]];
        }
        return product;
    }

    /** B′v. */
    public double[] project(double[] vector) {
        double[] sums = new double[columns];
        for (int i = 0, at = 0; i < vector.length; i++, at += 4) {
            double value = vector[i];
            sums[functions[at]] += values[at] * value;
            sums[functions[at + 1]] += values[at + 1] * value;
            sums[functions[at + 2]] += values[at + 2] * value;
            sums[functions[at + 3]] += values[at + 3] * value;
        }
        return sums;
    }
}
