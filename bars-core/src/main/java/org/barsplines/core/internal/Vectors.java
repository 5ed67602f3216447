package org.barsplines.core.internal;

/** Arithmetic on arrays. A method that returns an array has changed and returned its first argument. */
public final class Vectors {
    private Vectors() {}

    public static double[] add(double[] vector, double multiple, double[] other) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += multiple * other[i];
        }
        return vector;
    }

    public static double[] scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
        return vector;
    }

    public static double[] shift(double[] vector, double constant) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += constant;
        }
        return vector;
    }

    /** Element by element. */
    public static double[] multiply(double[] vector, double[] other) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= other[i];
        }
        return vector;
    }

    /** The size of the element that is furthest from zero. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static double[] filled(int size, double value) {
        return shift(new double[size], value);
    }

    public static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }
}
