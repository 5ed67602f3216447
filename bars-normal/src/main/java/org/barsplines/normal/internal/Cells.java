package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.glm.Family;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.internal.Points;

/** Runs of neighbouring rows that share one variance, so that its spline costs little. Few distinct x have one each. */
final class Cells {
    private static final int MOST = 200;

    /** A change in variance cannot be seen in fewer than about five times so many points. */
    private static final double RESOLVED_POINTS = 2;

    /** The first row of each cell, and last the number of rows. */
    private final int[] starts;

    /** Each cell's middle, on the unit interval. */
    final double[] positions;

    final double[] counts;

    Cells(Points points) {
        int cells = Math.min(MOST, points.x.length);
        IntUnaryOperator firstTie = cell -> (int) ((long) cell * points.x.length / cells);
        starts = IntStream.rangeClosed(0, cells)
                .map(cell -> points.starts[firstTie.applyAsInt(cell)])
                .toArray();
        positions = new double[cells];
        Arrays.setAll(
                positions,
                cell -> (points.x[firstTie.applyAsInt(cell)] + points.x[firstTie.applyAsInt(cell + 1) - 1]) / 2);
        counts = new double[cells];
        Arrays.setAll(counts, cell -> starts[cell + 1] - starts[cell]);
    }

    int rows() {
        return starts[counts.length];
    }

    double resolution() {
        return Math.max(1.0 / counts.length, RESOLVED_POINTS / rows());
    }

    /** The likelihood of a log variance in each cell, given the rows' squares: Gamma(½) with a log link. */
    Family family(double[] squares) {
        double[] sums = new double[counts.length];
        for (int cell = 0; cell < sums.length; cell++) {
            for (int i = starts[cell]; i < starts[cell + 1]; i++) {
                sums[cell] += squares[i];
            }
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
        for (int cell = 0; cell < ofCells.length; cell++) {
            Arrays.fill(precisions, starts[cell], starts[cell + 1], ofCells[cell]);
        }
        return precisions;
    }

    /** The same for some rows, in increasing order. */
    double[] precisions(NoiseDraw draw, int[] rows) {
        double[] ofCells = ofCells(draw);
        double[] precisions = new double[rows.length];
        for (int i = 0, cell = 0; i < rows.length; i++) {
            while (starts[cell + 1] <= rows[i]) {
                cell++;
            }
            precisions[i] = ofCells[cell];
        }
        return precisions;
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
