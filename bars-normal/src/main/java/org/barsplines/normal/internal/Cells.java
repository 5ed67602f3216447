package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/**
 * Rows that are neighbours in x and share one variance, so that its spline costs little. Few distinct x have one each.
 */
final class Cells {
    private static final int MOST = 200;

    /** A change in variance cannot be seen in fewer than about five times so many points. */
    private static final double RESOLVED_POINTS = 2;

    /** The cell of each row. */
    private final int[] cells;

    /** Each cell's middle, on the unit interval. */
    final double[] positions;

    final double[] counts;

    Cells(Design along) {
        double[] x = along.distinctPositions();
        int count = Math.min(MOST, x.length);
        IntUnaryOperator firstTie = cell -> (int) ((long) cell * x.length / count);
        positions = new double[count];
        Arrays.setAll(positions, cell -> (x[firstTie.applyAsInt(cell)] + x[firstTie.applyAsInt(cell + 1) - 1]) / 2);
        double[] all = along.positions();
        int[] order = along.order();
        cells = new int[all.length];
        counts = new double[count];
        for (int i = 0, cell = 0; i < all.length; i++) {
            cell += cell + 1 < count && all[i] >= x[firstTie.applyAsInt(cell + 1)] ? 1 : 0;
            cells[order[i]] = cell;
            counts[cell]++;
        }
    }

    int rows() {
        return cells.length;
    }

    double resolution() {
        return Math.max(1.0 / counts.length, RESOLVED_POINTS / rows());
    }

    /** The likelihood of a log variance in each cell, given the rows' squares: Gamma(½) with a log link. */
    Family family(double[] squares) {
        double[] sums = new double[counts.length];
        for (int row = 0; row < squares.length; row++) {
            sums[cells[row]] += squares[row];
        }
        return (from, to, eta, gradient, curvature) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                curvature[cell] = sums[cell] * Exponentials.of(-eta[cell]) / 2;
                gradient[cell] = curvature[cell] - counts[cell] / 2;
                sum -= counts[cell] * eta[cell] / 2 + curvature[cell];
            }
            return sum;
        };
    }

    /** The mean over the rows of a function of a spline's values. */
    double mean(Spline spline, DoubleUnaryOperator function) {
        double[] values = spline.values(positions);
        double sum = 0;
        for (int cell = 0; cell < values.length; cell++) {
            sum += counts[cell] * function.applyAsDouble(values[cell]);
        }
        return sum / rows();
    }

    /** σ²/σ(x)² for each row under a draw. */
    double[] precisions(NoiseDraw draw) {
        double[] ofCells = ofCells(draw);
        double[] precisions = new double[rows()];
        for (int row = 0; row < precisions.length; row++) {
            precisions[row] = ofCells[cells[row]];
        }
        return precisions;
    }

    /** The same for some rows. */
    double[] precisions(NoiseDraw draw, int[] rows) {
        double[] ofCells = ofCells(draw);
        return Arrays.stream(rows).mapToDouble(row -> ofCells[cells[row]]).toArray();
    }

    private double[] ofCells(NoiseDraw draw) {
        double[] values = draw.logSigma()
                .map(spline -> rescaled(spline, new Domain(0, 1), -2).values(positions))
                .orElseGet(() -> new double[positions.length]);
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = Exponentials.of(values[cell]);
        }
        return values;
    }

    /** A multiple of a spline, stretched over another domain. */
    static Spline rescaled(Spline spline, Domain domain, double factor) {
        return Spline.of(domain, spline.knots(), Vectors.scale(spline.coefficients(), factor));
    }
}
