package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;

/**
 * The kinds of B-spline basis on k knots. Each is a cubic on every one of the k + 1 intervals into which the knots cut
 * the unit interval, and its functions are non-negative and sum to 1.
 */
public enum Basis {
    /** k + 2 functions, without curvature at the ends. */
    NATURAL,

    /** k functions on a circle, so the first and last intervals are parts of one piece. With one knot it is flat. */
    PERIODIC,

    /** A level alone, on no knots. */
    CONSTANT;

    public static Basis of(Design design) {
        return design.isPeriodic() ? PERIODIC : NATURAL;
    }

    public int dimension(Knots knots) {
        return this == NATURAL ? knots.size() + 2 : Math.max(1, knots.size());
    }

    public BasisPiece piece(Knots knots, int interval) {
        return switch (this) {
            case NATURAL -> new BasisPiece(knots, interval);
            case PERIODIC -> BasisPiece.periodic(knots, interval);
            case CONSTANT -> BasisPiece.constant();
        };
    }

    /** The index of the function that has this place among those of an interval's piece. */
    public int function(Knots knots, int interval, int place) {
        return this == NATURAL ? Math.max(0, interval - 1) + place : (interval + place) % dimension(knots);
    }

    /** The share of the domain on which a function is not zero. */
    public double span(Knots knots, int function) {
        return this == PERIODIC
                ? Math.min(1, around(knots, function) - around(knots, function - 4))
                : knots.edge(function + 2) - knots.edge(function - 2);
    }

    /** The knot of any index on a circle that is unrolled. */
    static double around(Knots knots, int index) {
        return knots.get(Math.floorMod(index, knots.size())) + Math.floorDiv(index, knots.size());
    }

    /** B′WB, from the intervals' {@link Parts}. */
    public BandMatrix gram(Knots knots, double[][] parts) {
        if (this == NATURAL) {
            return new BandMatrix(Parts.gram(parts), BandMatrix.CUBIC);
        }
        BandMatrix gram = new BandMatrix(dimension(knots), dimension(knots));
        for (int j = 0; j < parts.length; j++) {
            for (int a = 0, at = 0; a < 4; a++) {
                for (int b = a; b < 4; b++, at++) {
                    int row = function(knots, j, a);
                    int column = function(knots, j, b);
                    // On a short circle a function meets itself, on both sides of the diagonal.
                    gram.add(row, column, (a != b && row == column ? 2 : 1) * parts[j][at]);
                }
            }
        }
        return gram;
    }

    /** B′Wy for one of the responses. */
    public double[] projection(Knots knots, double[][] parts, int response) {
        if (this == NATURAL) {
            return Parts.projection(parts, response);
        }
        double[] sum = new double[dimension(knots)];
        for (int j = 0; j < parts.length; j++) {
            for (int a = 0; a < 4; a++) {
                sum[function(knots, j, a)] += parts[j][Parts.TRIANGLE + 4 * response + a];
            }
        }
        return sum;
    }
}
