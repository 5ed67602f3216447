package org.barsplines.core.glm;

import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.PowerSums;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.spline.Knots;

/** One chain's view of the observations, with the only arrays whose size grows with n. */
final class Workspace {
    /** Moments of the curvature, then of the gradient. */
    static final int MOMENTS = BasisPiece.WEIGHT_MOMENTS + 4;

    private final Family family;
    private final double[] positions;
    private final double[] eta;
    private final double[] gradient;
    private final double[] curvature;

    Workspace(Family family, double[] positions) {
        this.family = family;
        this.positions = positions;
        eta = new double[positions.length];
        gradient = new double[positions.length];
        curvature = new double[positions.length];
    }

    /** The first observation of each knot interval, and then the number of observations. */
    int[] bounds(Knots knots) {
        int[] bounds = new int[knots.size() + 2];
        for (int j = 1; j <= knots.size(); j++) {
            bounds[j] = Sorting.countBelow(positions, knots.edge(j));
        }
        bounds[knots.size() + 1] = positions.length;
        return bounds;
    }

    /** Sets the spline's values on a range to the cubic at index {@code at}. */
    void fill(int from, int to, double centre, double[] cubics, int at) {
        double c0 = cubics[at];
        double c1 = cubics[at + 1];
        double c2 = cubics[at + 2];
        double c3 = cubics[at + 3];
        for (int i = from; i < to; i++) {
            double s = positions[i] - centre;
            eta[i] = c0 + s * (c1 + s * (c2 + s * c3));
        }
    }

    /** The log-likelihood on knot intervals {@code first} to {@code end} (exclusive). */
    double evaluate(SplineBasis basis, int[] bounds, double[] cubics, int first, int end) {
        for (int j = first; j < end; j++) {
            fill(bounds[j], bounds[j + 1], basis.piece(j).centre(), cubics, 4 * j);
        }
        return evaluate(bounds[first], bounds[end]);
    }

    double evaluate(int from, int to) {
        return family.evaluate(from, to, eta, gradient, curvature);
    }

    /** Turns the last evaluation's gradient into the weighted working response of IRLS. */
    void toWorkingResponse(int from, int to) {
        for (int i = from; i < to; i++) {
            gradient[i] += curvature[i] * eta[i];
        }
    }

    /** The moments of the last evaluation. */
    double[] moments(int from, int to, double centre) {
        double[] moments = new double[MOMENTS];
        PowerSums.addSeven(positions, curvature, from, to, centre, moments, 0);
        PowerSums.addFour(positions, null, gradient, from, to, centre, moments, BasisPiece.WEIGHT_MOMENTS);
        return moments;
    }
}
