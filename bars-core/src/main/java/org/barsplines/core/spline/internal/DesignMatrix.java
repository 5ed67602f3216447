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

    /**
     * Adds B′WC times a factor to a block of a matrix that is stored row by row. W links each row of B to the row of C
     * that is a lag before it.
     */
    public void addProducts(
            DesignMatrix other, double[] weights, int lag, double factor, double[] matrix, int corner, int stride) {
        for (int row = lag; row < weights.length; row++) {
            addProducts(row, other, row - lag, factor * weights[row], matrix, corner, stride);
        }
    }

    /** The same for one pair of rows. */
    public void addProducts(
            int row, DesignMatrix other, int otherRow, double weight, double[] matrix, int corner, int stride) {
        int theirs = 4 * otherRow;
        int c0 = corner + other.functions[theirs];
        int c1 = corner + other.functions[theirs + 1];
        int c2 = corner + other.functions[theirs + 2];
        int c3 = corner + other.functions[theirs + 3];
        double v0 = weight * other.values[theirs];
        double v1 = weight * other.values[theirs + 1];
        double v2 = weight * other.values[theirs + 2];
        double v3 = weight * other.values[theirs + 3];
        for (int own = 4 * row; own < 4 * row + 4; own++) {
            int at = stride * functions[own];
            double value = values[own];
            matrix[at + c0] += value * v0;
            matrix[at + c1] += value * v1;
            matrix[at + c2] += value * v2;
            matrix[at + c3] += value * v3;
        }
    }
}
