package org.barsplines.core.glm;

import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.SplineBasis;

/** The log-likelihood and its first two derivatives at given coefficients. Never changed once made. */
final class Expansion {
    final SplineBasis basis;
    final int[] bounds;
    final double[] coefficients;
    final double[] cubics;
    final double logLikelihood;
    final double[][] moments;

    Expansion(Workspace data, SplineBasis basis, int[] bounds, double[] coefficients) {
        this.basis = basis;
        this.bounds = bounds;
        this.coefficients = coefficients;
        cubics = basis.cubics(coefficients);
        logLikelihood = data.evaluate(basis, bounds, cubics, 0, basis.intervals());
        moments = new double[basis.intervals()][];
        for (int j = 0; j < moments.length; j++) {
            moments[j] = data.moments(bounds[j], bounds[j + 1], basis.piece(j).centre());
        }
    }

    /** Minus the Hessian, as a band. */
    double[] information() {
        return information(basis, moments);
    }

    static double[] information(SplineBasis basis, double[][] moments) {
        double[] band = new double[4 * basis.dimension()];
        for (int j = 0; j < moments.length; j++) {
            basis.piece(j).addGram(moments[j], band, BasisPiece.firstFunction(j));
        }
        return band;
    }

    static double[] projection(SplineBasis basis, double[][] moments) {
        double[] vector = new double[basis.dimension()];
        for (int j = 0; j < moments.length; j++) {
            basis.piece(j).addProjection(moments[j], BasisPiece.WEIGHT_MOMENTS, vector, BasisPiece.firstFunction(j));
        }
        return vector;
    }

    /** The moments of one interval with the working response in place of the gradient. */
    double[] workingMoments(int interval) {
        double[] working = moments[interval].clone();
        for (int power = 0; power < 4; power++) {
            for (int term = 0; term < 4; term++) {
                working[BasisPiece.WEIGHT_MOMENTS + power] += cubics[4 * interval + term] * working[power + term];
            }
        }
        return working;
    }
}
