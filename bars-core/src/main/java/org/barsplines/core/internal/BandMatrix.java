package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/** A symmetric matrix that is zero beyond some distance from its diagonal. It is dense if that is its order. */
public final class BandMatrix {
    /** The width that cubic B-splines give. */
    public static final int CUBIC = 4;

    private final int width;

    /** A[i][i + d] is at index width·i + d. */
    private final double[] values;

    /** A matrix of zeros. */
    public BandMatrix(int order, int width) {
        this(new double[order * Math.max(CUBIC, width)], Math.max(CUBIC, width));
    }

    /** Takes over the values, of which A[i][i + d] is at index width·i + d. */
    public BandMatrix(double[] values, int width) {
        this.values = values;
        this.width = width;
    }

    /** H + H′, for a square H that is given row by row. */
    public static BandMatrix plusTranspose(double[] half, int order) {
        BandMatrix sum = new BandMatrix(order, order);
        for (int i = 0; i < order; i++) {
            for (int j = i; j < order; j++) {
                sum.add(i, j, half[order * i + j] + half[order * j + i]);
            }
        }
        return sum;
    }

    public int order() {
        return values.length / width;
    }

    /** An element within the band. */
    public double get(int row, int column) {
        return values[at(row, column)];
    }

    /** Adds to an element within the band, and so to its mirror image. */
    public void add(int row, int column, double value) {
        values[at(row, column)] += value;
    }

    private int at(int row, int column) {
        return row <= column ? width * row + column - row : width * column + row - column;
    }

    /** Adds a multiple of a band of the same order that is no wider. */
    public BandMatrix plus(double multiple, BandMatrix other) {
        for (int row = 0; row < order(); row++) {
            for (int d = 0; d < other.width; d++) {
                values[width * row + d] += multiple * other.values[other.width * row + d];
            }
        }
        return this;
    }

    public BandMatrix copy() {
        return new BandMatrix(values.clone(), width);
    }

    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            product[i] += values[width * i] * vector[i];
            for (int d = 1; d < width && i + d < vector.length; d++) {
                product[i] += values[width * i + d] * vector[i + d];
                product[i + d] += values[width * i + d] * vector[i];
            }
        }
        return product;
    }

    /** Returns null unless the matrix is positive definite to working precision. */
    public @Nullable Cholesky factor() {
        return width == CUBIC ? CubicCholesky.of(values) : BandedCholesky.of(values, width);
    }
}
