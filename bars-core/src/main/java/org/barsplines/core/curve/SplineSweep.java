package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;

/**
 * Evaluates many splines together as x increases. Their present pieces lie side by side in arrays, so the loops over
 * them are vectorised and give each point's draws in one column.
 */
final class SplineSweep {
    private final List<Spline> splines;
    private final Domain domain;
    private final double[][] cubics;
    private final double[] centre;
    private final double[] constant;
    private final double[] linear;
    private final double[] quadratic;
    private final double[] cubic;
    private final double[] end;
    private double x;
    private double unit;

    SplineSweep(List<Spline> splines) {
        this.splines = splines;
        domain = splines.get(0).domain();
        int draws = splines.size();
        cubics = new double[draws][];
        Arrays.setAll(cubics, draw -> splines.get(draw).cubics());
        centre = new double[draws];
        constant = new double[draws];
        linear = new double[draws];
        quadratic = new double[draws];
        cubic = new double[draws];
        end = new double[draws];
        Arrays.fill(end, Double.NEGATIVE_INFINITY);
    }

    /** Moves to an x that is no smaller than the last. */
    void moveTo(double next) {
        x = next;
        unit = domain.toUnit(next);
        double at = unit;
        for (int draw = 0; draw < end.length; draw++) {
            if (at >= end[draw]) {
                loadPiece(draw);
            }
        }
    }

    private void loadPiece(int draw) {
        Spline spline = splines.get(draw);
        Domain own = spline.domain();
        // Pieces are put on the first spline's unit interval, which is nearly always that of all.
        double origin = domain.toUnit(own.lower());
        double width = own.width() / domain.width();
        double at = own.toUnit(x);
        if (at < 0 || at >= 1) {
            double edge = at < 0 ? own.lower() : own.upper();
            centre[draw] = domain.toUnit(edge);
            constant[draw] = spline.value(edge);
            linear[draw] = spline.slope(edge) * domain.width();
            quadratic[draw] = 0;
            cubic[draw] = 0;
            end[draw] = at < 0 ? origin : Double.POSITIVE_INFINITY;
            return;
        }
        Knots knots = spline.knots();
        int piece = knots.intervalOf(at);
        centre[draw] = origin + width * 0.5 * (knots.edge(piece) + knots.edge(piece + 1));
        constant[draw] = cubics[draw][4 * piece];
        linear[draw] = cubics[draw][4 * piece + 1] / width;
        quadratic[draw] = cubics[draw][4 * piece + 2] / (width * width);
        cubic[draw] = cubics[draw][4 * piece + 3] / (width * width * width);
        end[draw] = origin + width * knots.edge(piece + 1);
    }

    void values(double[] column) {
        double at = unit;
        for (int draw = 0; draw < column.length; draw++) {
            double s = at - centre[draw];
            column[draw] = constant[draw] + s * (linear[draw] + s * (quadratic[draw] + s * cubic[draw]));
        }
    }

    /** The derivatives with respect to x. */
    void slopes(double[] column) {
        double at = unit;
        double perX = 1 / domain.width();
        for (int draw = 0; draw < column.length; draw++) {
            double s = at - centre[draw];
            column[draw] = (linear[draw] + s * (2 * quadratic[draw] + 3 * s * cubic[draw])) * perX;
        }
    }
}
