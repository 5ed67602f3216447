package org.barsplines.core.spline.internal;

import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** All pieces of a B-spline basis on one knot set. */
public final class SplineBasis {
    private final Basis kind;
    private final Knots knots;
    private final BasisPiece[] pieces;

    public SplineBasis(Knots knots) {
        this(Basis.NATURAL, knots, null);
    }

    /** Shares the pieces of an earlier basis that lie well before or after all knots that differ. */
    public SplineBasis(Basis kind, Knots knots, @Nullable SplineBasis earlier) {
        this.kind = kind;
        this.knots = knots;
        pieces = new BasisPiece[knots.size() + 1];
        int head = 0;
        int tail = 0;
        if (earlier != null && kind == Basis.NATURAL) {
            // A piece depends on the three knots at each side of it.
            Knots old = earlier.knots;
            int most = Math.min(knots.size(), old.size()) - 2;
            while (head < most
                    && knots.get(0) == old.get(0)
                    && knots.get(head + 1) == old.get(head + 1)
                    && knots.get(head + 2) == old.get(head + 2)) {
                head++;
            }
            while (tail < most
                    && fromEnd(knots, 0) == fromEnd(old, 0)
                    && fromEnd(knots, tail + 1) == fromEnd(old, tail + 1)
                    && fromEnd(knots, tail + 2) == fromEnd(old, tail + 2)) {
                tail++;
            }
            System.arraycopy(earlier.pieces, 0, pieces, 0, head);
            System.arraycopy(earlier.pieces, earlier.pieces.length - tail, pieces, pieces.length - tail, tail);
        }
        for (int j = head; j < pieces.length - tail; j++) {
            pieces[j] = kind.piece(knots, j);
        }
    }

    private static double fromEnd(Knots knots, int index) {
        return knots.get(knots.size() - 1 - index);
    }

    public Knots knots() {
        return knots;
    }

    public int intervals() {
        return pieces.length;
    }

    public int dimension() {
        return kind.dimension(knots);
    }

    public Basis kind() {
        return kind;
    }

    /** The index of the function that has this place in an interval's piece. */
    public int function(int interval, int place) {
        return kind.function(knots, interval, place);
    }

    public BasisPiece piece(int interval) {
        return pieces[interval];
    }

    /** Each interval's {@linkplain Parts part} of the equations, given its moments. */
    public double[][] parts(double[][] moments) {
        double[][] parts = new double[pieces.length][];
        for (int j = 0; j < parts.length; j++) {
            parts[j] = pieces[j].part(moments[j]);
        }
        return parts;
    }

    /** The spline with these coefficients, as four polynomial coefficients for each interval. */
    public double[] cubics(double[] coefficients) {
        double[] cubics = new double[4 * pieces.length];
        double[] own = new double[4];
        for (int j = 0; j < pieces.length; j++) {
            for (int a = 0; a < pieces[j].count(); a++) {
                own[a] = coefficients[function(j, a)];
            }
            pieces[j].combine(own, cubics, 4 * j);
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
