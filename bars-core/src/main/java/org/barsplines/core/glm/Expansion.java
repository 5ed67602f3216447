package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.core.spline.internal.Parts;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/** The log-likelihood and its first two derivatives at given coefficients. It belongs to one chain. */
final class Expansion {
    /** In an array of moments, Σ curvature·s^p is at index p, and Σ gradient·s^p at this index + p. */
    static final int GRADIENT = BasisPiece.WEIGHT_MOMENTS;

    final SplineBasis basis;
    final Stretch[] stretches;
    final double[] coefficients;
    final double[] cubics;
    final double logLikelihood;
    final double[][] moments;

    /** Made when a move first needs them, since most expansions are never moved from. */
    private double @Nullable [][] working;

    /** Kept, since every update of the prior starts from it. */
    private double @Nullable [][] parts;

    Expansion(SplineBasis basis, Stretch[] stretches, double[] coefficients, double[] cubics) {
        this.basis = basis;
        this.stretches = stretches;
        this.coefficients = coefficients;
        this.cubics = cubics;
        moments = new double[stretches.length][];
        double sum = 0;
        for (int j = 0; j < moments.length; j++) {
            moments[j] = new double[Stretch.MOMENTS];
            sum += stretches[j].expand(cubics, 4 * j, moments[j]);
        }
        logLikelihood = sum;
    }

    /** Replaces increasing positions by the curve's values there. */
    double[] valuesAt(double[] positions) {
        int interval = 0;
        for (int i = 0; i < positions.length; i++) {
            while (interval + 1 < moments.length
                    && positions[i] >= basis.knots().edge(interval + 1)) {
                interval++;
            }
            double s = positions[i] - basis.piece(interval).centre();
            int at = 4 * interval;
            positions[i] = cubics[at] + s * (cubics[at + 1] + s * (cubics[at + 2] + s * cubics[at + 3]));
        }
        return positions;
    }

    /** Minus the Hessian, as a band that the caller may change. */
    double[] information() {
        return Parts.gram(parts());
    }

    double[] gradient() {
        return Parts.projection(parts(), 0);
    }

    private double[][] parts() {
        if (parts == null) {
            parts = basis.parts(moments);
        }
        return parts;
    }

    double[] working(int interval) {
        if (working == null) {
            working = new double[moments.length][];
            Arrays.setAll(working, j -> working(moments[j], cubics, 4 * j));
        }
        return working[interval];
    }

    /** Moments under a cubic, with the working response of IRLS in place of the gradient. */
    static double[] working(double[] moments, double[] cubics, int at) {
        double[] working = moments.clone();
        for (int power = 0; power < 4; power++) {
            for (int term = 0; term < 4; term++) {
                working[GRADIENT + power] += cubics[at + term] * working[power + term];
            }
        }
        return working;
    }
}
