package org.barsplines.core.internal;

import org.barsplines.core.spline.Knots;

/** All pieces of the natural cubic B-spline basis on one knot set. */
public final class SplineBasis {
    private final Knots knots;
    private final BasisPiece[] pieces;

    public SplineBasis(Knots knots) {
        this.knots = knots;
        pieces = new BasisPiece[knots.size() + 1];
        for (int j = 0; j < pieces.length; j++) {
            pieces[j] = new BasisPiece(knots, j);
        }
    }

    public Knots knots() {
        return knots;
    }

    public int intervals() {
        return pieces.length;
    }

    public int dimension() {
        return pieces.length + 1;
    }

    public BasisPiece piece(int interval) {
        return pieces[interval];
    }

    /** The spline with these coefficients, as four polynomial coefficients for each interval. */
    public double[] cubics(double[] coefficients) {
        double[] cubics = new double[4 * pieces.length];
        for (int j = 0; j < pieces.length; j++) {
            pieces[j].combine(coefficients, BasisPiece.firstFunction(j), cubics, 4 * j);
        }
        return cubics;
    }

    /** The coefficients of the straight line {@code intercept + slope * u}: its values at the Greville points. */
    public static double[] line(Knots knots, double intercept, double slope) {
        double[] coefficients = new double[knots.size() + 2];
        for (int i = 1; i <= knots.size(); i++) {
            coefficients[i] = intercept + slope * (knots.edge(i - 1) + knots.edge(i) + knots.edge(i + 1)) / 3;
        }
        coefficients[0] = intercept;
        coefficients[knots.size() + 1] = intercept + slope;
        return coefficients;
    }
}
