package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.internal.MomentTree;
import org.jspecify.annotations.Nullable;

/** The weighted regression that stands for a likelihood near the curves that one chain has lately had. */
final class WorkingResponse {
    /** Keeps the response finite where the curvature has underflowed. */
    private static final double LEAST_CURVATURE = 1e-100;

    /** The share of the earlier curves in their running mean. */
    private static final double MEMORY = 0.8;

    private static final int CELLS = 400;

    private double @Nullable [] usualCurve;

    /** A family, and the positions of its observations. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Rows(Family family, double[] positions) {}

    /** For data that have no rows, as if the curve were flat within each of many narrow cells. */
    static Rows cells(Stretch.Source data) {
        double[] centres = new double[CELLS];
        Arrays.setAll(centres, cell -> (cell + 0.5) / CELLS);
        Stretch[] cells = new Stretch[CELLS];
        Arrays.setAll(cells, cell -> data.over(cell / (double) CELLS, (cell + 1.0) / CELLS));
        return new Rows(
                (from, to, eta, gradient, curvature) -> {
                    double sum = 0;
                    for (int cell = from; cell < to; cell++) {
                        double[] moments = new double[Stretch.MOMENTS];
                        sum += cells[cell].expand(new double[] {eta[cell], 0, 0, 0}, 0, moments);
                        curvature[cell] = moments[0];
                        gradient[cell] = moments[Expansion.GRADIENT];
                    }
                    return sum;
                },
                centres);
    }

    /**
     * The weights and the response of IRLS.
     *
     * @param level what was taken off the response, since a walk ignores it and it would cost digits
     */
    record Regression(MomentTree tree, double level) {}

    /** Takes in another curve. */
    Regression after(Expansion latest, Rows rows) {
        double[] positions = rows.positions();
        double[] response = latest.valuesAt(positions.clone());
        if (usualCurve != null) {
            for (int i = 0; i < response.length; i++) {
                response[i] += MEMORY * (usualCurve[i] - response[i]);
            }
        }
        usualCurve = response.clone();
        double[] gradient = new double[positions.length];
        double[] weights = new double[positions.length];
        rows.family().evaluate(0, positions.length, response, gradient, weights);
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.max(LEAST_CURVATURE, weights[i]);
            total += weights[i];
        }
        double level = Moments.dot(weights, response) / total;
        for (int i = 0; i < weights.length; i++) {
            response[i] += gradient[i] / weights[i] - level;
        }
        return new Regression(new MomentTree(positions, weights, response), level);
    }
}
