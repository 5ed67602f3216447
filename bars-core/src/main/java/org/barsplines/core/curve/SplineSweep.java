package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates many splines together as x increases. Their present pieces lie side by side in arrays, so the loops over
 * them are vectorised and give each point's draws in one column.
 */
final class SplineSweep {
    /** A piece is its end, its centre and the four coefficients of its cubic. */
    private static final int PIECE = 6;

    private final Domain domain;
    /** Each spline's pieces in one array, since following its references for each piece would miss the cache. */
    private final double[][] pieces;

    private final int[] present;
    private final double[] centre;
    private final double[] constant;
    private final double[] linear;
    private final double[] quadratic;
    private final double[] cubic;
    private final double[] end;
    private double unit;

    /** The splines, if some repeat and so have no end of pieces; they are then evaluated one by one. */
    private final @Nullable List<Spline> repeating;

    private double place;

    SplineSweep(List<Spline> splines) {
        domain = splines.get(0).domain();
        int draws = splines.size();
        repeating = splines.stream().allMatch(Spline::isNatural) ? null : splines;
        pieces = new double[repeating == null ? draws : 0][];
        Arrays.setAll(pieces, draw -> piecesOf(splines.get(draw)));
        present = new int[draws];
        centre = new double[draws];
        constant = new double[draws];
        linear = new double[draws];
        quadratic = new double[draws];
        cubic = new double[draws];
        end = new double[draws];
        Arrays.fill(end, Double.NEGATIVE_INFINITY);
    }

    /** On the first spline's unit interval, which is nearly always that of all, and with a line beyond each end. */
    private double[] piecesOf(Spline spline) {
        Domain own = spline.domain();
        double origin = domain.toUnit(own.lower());
        double width = own.width() / domain.width();
        double perWidth = 1 / width;
        Knots knots = spline.knots();
        double[] cubics = spline.cubics();
        double[] all = new double[PIECE * (knots.size() + 3)];
        setLine(all, 0, origin, spline, own.lower());
        for (int piece = 0, at = PIECE; piece <= knots.size(); piece++, at += PIECE) {
            all[at] = origin + width * knots.edge(piece + 1);
            all[at + 1] = origin + width * 0.5 * (knots.edge(piece) + knots.edge(piece + 1));
            double scale = 1;
            for (int power = 0; power < 4; power++, scale *= perWidth) {
                all[at + 2 + power] = scale * cubics[4 * piece + power];
            }
        }
        setLine(all, all.length - PIECE, Double.POSITIVE_INFINITY, spline, own.upper());
        return all;
    }

    private void setLine(double[] all, int at, double until, Spline spline, double edge) {
        all[at] = until;
        all[at + 1] = domain.toUnit(edge);
        all[at + 2] = spline.value(edge);
        all[at + 3] = spline.slope(edge) * domain.width();
    }

    /** Moves to an x that is no smaller than the last. */
    void moveTo(double x) {
        place = x;
        unit = domain.toUnit(x);
        double at = unit;
        for (int draw = 0; draw < pieces.length; draw++) {
            if (at >= end[draw]) {
                loadPiece(draw);
            }
        }
    }

    private void loadPiece(int draw) {
        double[] all = pieces[draw];
        int at = present[draw];
        while (unit >= all[at] && at + PIECE < all.length) {
            at += PIECE;
        }
        present[draw] = at;
        end[draw] = all[at];
        centre[draw] = all[at + 1];
        constant[draw] = all[at + 2];
        linear[draw] = all[at + 3];
        quadratic[draw] = all[at + 4];
        cubic[draw] = all[at + 5];
    }

    void values(double[] column) {
        if (repeating != null) {
            Arrays.setAll(column, draw -> repeating.get(draw).value(place));
            return;
        }
        double at = unit;
        for (int draw = 0; draw < column.length; draw++) {
            double s = at - centre[draw];
            column[draw] = constant[draw] + s * (linear[draw] + s * (quadratic[draw] + s * cubic[draw]));
        }
    }

    /** The derivatives with respect to x. */
    void slopes(double[] column) {
        if (repeating != null) {
            Arrays.setAll(column, draw -> repeating.get(draw).slope(place));
            return;
        }
        double at = unit;
        double perX = 1 / domain.width();
        for (int draw = 0; draw < column.length; draw++) {
            double s = at - centre[draw];
            column[draw] = (linear[draw] + s * (2 * quadratic[draw] + 3 * s * cubic[draw])) * perX;
        }
    }
}
