package org.barsplines.core.internal;

import org.barsplines.core.spline.Knots;

/**
 * The natural cubic B-splines that are non-zero on one knot interval, as polynomials about its centre. The second
 * and the last but one of the ordinary B-splines are shared out between their neighbours so that the curvature
 * vanishes at both ends; the k + 2 functions that remain are non-negative and sum to 1.
 */
public final class BasisPiece {
    /** Moments of the weights that a Gram matrix needs: powers 0 to 6. */
    public static final int WEIGHT_MOMENTS = 7;

    private final double centre;
    private final int count;
    /** The coefficient of power p in local function a is at 4a + p. */
    private final double[] powers = new double[16];

    /** The piece on interval {@code index}, from 0 to k. */
    public BasisPiece(Knots knots, int index) {
        double t0 = knots.edge(index - 2);
        double t1 = knots.edge(index - 1);
        double t2 = knots.edge(index);
        double t3 = knots.edge(index + 1);
        double t4 = knots.edge(index + 2);
        double t5 = knots.edge(index + 3);
        centre = 0.5 * (t2 + t3);
        int last = knots.size();
        count = 4 - (index == 0 ? 1 : 0) - (index == last ? 1 : 0);
        if (last == 0) {
            powers[0] = 0.5;
            powers[1] = -1;
            powers[4] = 0.5;
            powers[5] = 1;
            return;
        }
        coxDeBoor(t0, t1, t2, t3, t4, t5);
        if (index <= 1) {
            shareOut(1 - index, -1, knots.edge(1) / (knots.edge(1) + knots.edge(2)));
        }
        if (index >= last - 1) {
            double near = 1 - knots.edge(last);
            shareOut(last + 2 - index, 1, near / (near + (1 - knots.edge(last - 1))));
        }
        if (index == 0) {
            System.arraycopy(powers, 4, powers, 0, 12);
        }
    }

    /** The index of the first basis function that is non-zero on an interval. */
    public static int firstFunction(int interval) {
        return Math.max(0, interval - 1);
    }

    private void coxDeBoor(double t0, double t1, double t2, double t3, double t4, double t5) {
        double x = centre;
        double i23 = 1 / (t3 - t2);
        double left = i23 / (t3 - t1);
        double right = i23 / (t4 - t2);
        double i03 = 1 / (t3 - t0);
        double i14 = 1 / (t4 - t1);
        double i25 = 1 / (t5 - t2);
        double a = (t3 - x) * left;
        double b = (x - t2) * right;
        double p = (t3 - x) * a * i03;
        double q = ((x - t1) * a + (t4 - x) * b) * i14;
        double r = (x - t2) * b * i25;
        powers[0] = (t3 - x) * p;
        powers[4] = (x - t0) * p + (t4 - x) * q;
        powers[8] = (x - t1) * q + (t5 - x) * r;
        powers[12] = (x - t2) * r;
        setDifferences(1, 3 * p, 3 * q, 3 * r);
        setDifferences(2, -3 * a * i03, 3 * (a - b) * i14, 3 * b * i25);
        setDifferences(3, left * i03, -(left + right) * i14, right * i25);
    }

    private void setDifferences(int power, double p, double q, double r) {
        powers[power] = -p;
        powers[4 + power] = p - q;
        powers[8 + power] = q - r;
        powers[12 + power] = r;
    }

    /** Gives a share of one function to its inner neighbour, and merges the rest with its outer one in its slot. */
    private void shareOut(int slot, int outward, double share) {
        int outer = slot + outward;
        for (int power = 0; power < 4; power++) {
            double value = powers[4 * slot + power];
            powers[4 * (slot - outward) + power] += share * value;
            powers[4 * slot + power] = (1 - share) * value + (outer >= 0 && outer < 4 ? powers[4 * outer + power] : 0);
        }
    }

    public double centre() {
        return centre;
    }

    /** The number of basis functions that are non-zero here: four, or fewer at the ends. */
    public int count() {
        return count;
    }

    /** Writes the four coefficients, about the centre, of the cubic that spline coefficients give here. */
    public void combine(double[] coefficients, int first, double[] cubic, int at) {
        // Differences from one coefficient: the functions sum to 1, and a large level would otherwise cancel badly.
        double level = coefficients[first];
        double c0 = level;
        double c1 = 0;
        double c2 = 0;
        double c3 = 0;
        for (int a = 1; a < count; a++) {
            double weight = coefficients[first + a] - level;
            c0 += weight * powers[4 * a];
            c1 += weight * powers[4 * a + 1];
            c2 += weight * powers[4 * a + 2];
            c3 += weight * powers[4 * a + 3];
        }
        cubic[at] = c0;
        cubic[at + 1] = c1;
        cubic[at + 2] = c2;
        cubic[at + 3] = c3;
    }

    /** Adds this interval's part of B'WB to a band from row {@code first}, given moments 0 to 6 of the weights. */
    public void addGram(double[] moments, double[] band, int first) {
        if (count < 4) {
            for (int a = 0; a < count; a++) {
                addGramRow(a, count, moments, band, 4 * (first + a));
            }
            return;
        }
        // With constant bounds the compiler unrolls these, which are a step's hottest lines.
        addGramRow(0, 4, moments, band, 4 * first);
        addGramRow(1, 4, moments, band, 4 * first + 4);
        addGramRow(2, 4, moments, band, 4 * first + 8);
        addGramRow(3, 4, moments, band, 4 * first + 12);
    }

    private void addGramRow(int a, int end, double[] moments, double[] band, int at) {
        double h0 = dot(a, moments, 0);
        double h1 = dot(a, moments, 1);
        double h2 = dot(a, moments, 2);
        double h3 = dot(a, moments, 3);
        band[at] += dot(a, h0, h1, h2, h3);
        if (a + 1 < end) {
            band[at + 1] += dot(a + 1, h0, h1, h2, h3);
        }
        if (a + 2 < end) {
            band[at + 2] += dot(a + 2, h0, h1, h2, h3);
        }
        if (a + 3 < end) {
            band[at + 3] += dot(a + 3, h0, h1, h2, h3);
        }
    }

    /** Adds this interval's part of B'v to a vector, given moments 0 to 3 of v from index {@code at}. */
    public void addProjection(double[] moments, int at, double[] vector, int first) {
        double m0 = moments[at];
        double m1 = moments[at + 1];
        double m2 = moments[at + 2];
        double m3 = moments[at + 3];
        vector[first] += dot(0, m0, m1, m2, m3);
        vector[first + 1] += dot(1, m0, m1, m2, m3);
        if (count > 2) {
            vector[first + 2] += dot(2, m0, m1, m2, m3);
        }
        if (count > 3) {
            vector[first + 3] += dot(3, m0, m1, m2, m3);
        }
    }

    /** Adds this interval's part of B'QB to a band from row 0, given the 4 × 4 matrix that Q gives the powers. */
    public void addForm(double[] form, double[] band) {
        for (int a = 0; a < count; a++) {
            double h0 = dot(a, form, 0);
            double h1 = dot(a, form, 4);
            double h2 = dot(a, form, 8);
            double h3 = dot(a, form, 12);
            for (int b = a; b < count; b++) {
                band[3 * a + b] += dot(b, h0, h1, h2, h3);
            }
        }
    }

    /** Adds a multiple of each function's value at a position to a vector, from index {@code first}. */
    public void addValues(double position, double multiple, double[] vector, int first) {
        double s = position - centre;
        for (int a = 0; a < count; a++) {
            int p = 4 * a;
            vector[first + a] += multiple * (powers[p] + s * (powers[p + 1] + s * (powers[p + 2] + s * powers[p + 3])));
        }
    }

    private double dot(int function, double[] moments, int at) {
        return dot(function, moments[at], moments[at + 1], moments[at + 2], moments[at + 3]);
    }

    private double dot(int function, double m0, double m1, double m2, double m3) {
        int p = 4 * function;
        return powers[p] * m0 + powers[p + 1] * m1 + powers[p + 2] * m2 + powers[p + 3] * m3;
    }
}
