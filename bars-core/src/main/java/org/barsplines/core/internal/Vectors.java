package org.barsplines.core.internal;

/** Arithmetic on arrays. Adding, scaling, shifting and multiplying change and return their first argument. */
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

    /** The sums of runs of elements, given the first of each and last their number. */
    public static double[] sums(double[] vector, int[] starts) {
        double[] sums = new double[starts.length - 1];
        for (int run = 0; run < sums.length; run++) {
            for (int i = starts[run]; i < starts[run + 1]; i++) {
                sums[run] += vector[i];
            }
        }
        return sums;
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
