package org.barsplines.core.spline.internal;

import java.util.Arrays;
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
    /** The coefficient of power p in local function a is at 4a + p. Those beyond the count are zero. */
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
        if (count < 4) {
            powers[12] = powers[13] = powers[14] = powers[15] = 0;
        }
    }

    private BasisPiece(double centre, int count) {
        this.centre = centre;
        this.count = count;
    }

    /** The same on a circle, where the first and last intervals reach beyond the unit interval. */
    static BasisPiece periodic(Knots knots, int index) {
        BasisPiece piece = new BasisPiece(0.5 * (knots.edge(index) + knots.edge(index + 1)), 4);
        double[] t = new double[6];
        Arrays.setAll(t, i -> Basis.around(knots, index - 3 + i));
        piece.coxDeBoor(t[0], t[1], t[2], t[3], t[4], t[5]);
        return piece;
    }

    static BasisPiece constant() {
        BasisPiece piece = new BasisPiece(0.5, 1);
        piece.powers[0] = 1;
        return piece;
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

    /** Writes the four coefficients, about the centre, of the cubic that the coefficients of its functions give. */
    public void combine(double[] coefficients, double[] cubic, int at) {
        // Differences from one coefficient: the functions sum to 1, and a large level would otherwise cancel badly.
        double level = coefficients[0];
        double c0 = level;
        double c1 = 0;
        double c2 = 0;
        double c3 = 0;
        for (int a = 1; a < count; a++) {
            double weight = coefficients[a] - level;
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

    /** This interval's {@linkplain Parts part}, given moments 0 to 6 of the weights and 0 to 3 of each response. */
    public double[] part(double[] moments) {
        double[] part = new double[Parts.TRIANGLE + moments.length - WEIGHT_MOMENTS];
        // With constant arguments the compiler unrolls these, which are a step's hottest lines.
        setRow(0, moments, part, 0);
        setRow(1, moments, part, 4);
        setRow(2, moments, part, 7);
        setRow(3, moments, part, 9);
        return withResponses(moments, WEIGHT_MOMENTS, part);
    }

    private void setRow(int a, double[] m, double[] part, int at) {
        double p0 = powers[4 * a];
        double p1 = powers[4 * a + 1];
        double p2 = powers[4 * a + 2];
        double p3 = powers[4 * a + 3];
        setProducts(
                a,
                p0 * m[0] + p1 * m[1] + p2 * m[2] + p3 * m[3],
                p0 * m[1] + p1 * m[2] + p2 * m[3] + p3 * m[4],
                p0 * m[2] + p1 * m[3] + p2 * m[4] + p3 * m[5],
                p0 * m[3] + p1 * m[4] + p2 * m[5] + p3 * m[6],
                part,
                at);
    }

    /** The same, with the 4 × 4 matrix that a precision gives the powers in place of the weights' moments. */
    public double[] partOfForm(double[] sums) {
        double[] part = new double[Parts.TRIANGLE + sums.length - powers.length];
        for (int a = 0, at = 0; a < 4; at += 4 - a, a++) {
            setProducts(a, dot(a, sums, 0), dot(a, sums, 4), dot(a, sums, 8), dot(a, sums, 12), part, at);
        }
        return withResponses(sums, powers.length, part);
    }

    private double[] withResponses(double[] sums, int first, double[] part) {
        for (int from = first, to = Parts.TRIANGLE; to < part.length; from += 4, to += 4) {
            setProducts(0, sums[from], sums[from + 1], sums[from + 2], sums[from + 3], part, to);
        }
        return part;
    }

    /** Writes the product of four moments with each function from the first. */
    private void setProducts(int first, double m0, double m1, double m2, double m3, double[] part, int at) {
        if (first < 1) {
            part[at] = dot(0, m0, m1, m2, m3);
        }
        if (first < 2) {
            part[at + 1 - first] = dot(1, m0, m1, m2, m3);
        }
        if (first < 3) {
            part[at + 2 - first] = dot(2, m0, m1, m2, m3);
        }
        part[at + 3 - first] = dot(3, m0, m1, m2, m3);
    }

    /** Adds a multiple of each function's value at a position to a vector, from index {@code first}. */
    public void addValues(double position, double multiple, double[] vector, int first) {
        double s = position - centre;
        for (int a = 0; a < count; a++) {
            int p = 4 * a;
            vector[first + a] += multiple * (powers[p] + s * (powers[p + 1] + s * (powers[p + 2] + s * powers[p + 3])));
        }
    }

    /** Σ v·function over this interval, given moments 0 to 3 of v from an index. */
    public double dot(int function, double[] moments, int at) {
        return dot(function, moments[at], moments[at + 1], moments[at + 2], moments[at + 3]);
    }

    private double dot(int function, double m0, double m1, double m2, double m3) {
        int p = 4 * function;
        return powers[p] * m0 + powers[p + 1] * m1 + powers[p + 2] * m2 + powers[p + 3] * m3;
    }
}
