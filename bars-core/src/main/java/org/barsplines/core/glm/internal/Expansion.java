package org.barsplines.core.glm.internal;

import java.util.Arrays;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.core.spline.internal.SplineBasis;

/** The log-likelihood and its first two derivatives at given coefficients. */
final class Expansion {
    /** In an array of moments, Σ curvature·s^p is at index p, and Σ gradient·s^p at this index + p. */
    static final int GRADIENT = BasisPiece.WEIGHT_MOMENTS;

    final SplineBasis basis;
    final Stretch[] stretches;
    final double[] coefficients;
    final double[] cubics;
    final double logLikelihood;
    final double[][] moments;
    private final double[][] parts;

    Expansion(SplineBasis basis, Stretch.Source data, double[] coefficients) {
        this(basis, stretches(basis.knots(), data), coefficients, basis.cubics(coefficients));
    }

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
        parts = basis.parts(moments);
    }

    private static Stretch[] stretches(Knots knots, Stretch.Source data) {
        Stretch[] stretches = new Stretch[knots.size() + 1];
        Arrays.setAll(stretches, j -> data.over(knots.edge(j), knots.edge(j + 1)));
        return stretches;
    }

    Expansion with(double[] others) {
        return new Expansion(basis, stretches, others, basis.cubics(others));
    }

    /** The curve's values at increasing positions. */
    double[] valuesAt(double[] positions) {
        double[] values = new double[positions.length];
        for (int i = 0, interval = 0; i < positions.length; i++) {
            while (interval + 1 < moments.length
                    && positions[i] >= basis.knots().edge(interval + 1)) {
                interval++;
            }
            double s = positions[i] - basis.piece(interval).centre();
            int at = 4 * interval;
            values[i] = cubics[at] + s * (cubics[at + 1] + s * (cubics[at + 2] + s * cubics[at + 3]));
        }
        return values;
    }

    /** Minus the Hessian, as a new band. */
    BandMatrix information() {
        return basis.kind().gram(basis.knots(), parts);
    }

    double[] gradient() {
        return basis.kind().projection(basis.knots(), parts, 0);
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
