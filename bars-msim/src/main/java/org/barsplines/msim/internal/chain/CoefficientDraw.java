package org.barsplines.msim.internal.chain;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Draws a shape's coefficients given its knots, with its curves' drifts integrated out. Given the drifts, a shape could
 * hardly move. With s the filter's predictions, v'Σ⁻¹v = Σ (own·v² + 2·cross·v·s), which gives B'Σ⁻¹B in one pass.
 */
final class CoefficientDraw {
    private final Spline shape;
    private final BasisPiece[] pieces;
    /** The Gram matrix is this plus its transpose. */
    private final double[][] half;

    private final double[] projection;

    private CoefficientDraw(Spline shape) {
        this.shape = shape;
        Knots knots = shape.knots();
        pieces = new BasisPiece[knots.size() + 1];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = new BasisPiece(knots, i);
        }
        projection = new double[knots.size() + 2];
        half = new double[projection.length][projection.length];
    }

    static Spline of(Spline shape, List<Member> members, double priorVariance, RandomGenerator random) {
        CoefficientDraw draw = new CoefficientDraw(shape);
        members.forEach(draw::add);
        return draw.draw(priorVariance, random);
    }

    private void add(Member member) {
        Covariance noise = member.matcher.covariance();
        Placement placement = member.placement();
        double[] positions =
                Shapes.positions(shape.domain(), member.curve.x, Math.exp(placement.logC()), placement.m());
        double[] later = new double[positions.length + 1];
        for (int j = positions.length - 1; j >= 0; j--) {
            later[j] = noise.precision[j] + noise.carry[j] * noise.carry[j] * later[j + 1];
        }
        double[] predicted = new double[projection.length];
        double predictedY = 0;
        double[] basis = new double[4];
        int interval = 0;
        for (int j = 0; j < positions.length; j++) {
            double unit = shape.domain().toUnit(positions[j]);
            while (interval < pieces.length - 1 && unit >= shape.knots().edge(interval + 1)) {
                interval++;
            }
            basis[0] = basis[1] = basis[2] = basis[3] = 0;
            pieces[interval].addValues(unit, placement.a(), basis, 0);
            int first = Basis.NATURAL.function(shape.knots(), interval, 0);
            int end = first + pieces[interval].count();
            double carry = noise.carry[j];
            double gain = noise.gain[j];
            double own = noise.precision[j] + gain * gain * later[j + 1];
            double cross = gain * carry * later[j + 1] - noise.precision[j];
            double y = member.curve.y[j] - placement.b();
            for (int a = first; a < end; a++) {
                double value = basis[a - first];
                double[] row = half[a];
                for (int b = 0; b < end; b++) {
                    row[b] += cross * value * predicted[b];
                }
                for (int b = first; b < end; b++) {
                    row[b] += own / 2 * value * basis[b - first];
                }
                projection[a] += value * (own * y + cross * predictedY);
            }
            for (int b = 0; b < end; b++) {
                projection[b] += cross * y * predicted[b];
                // Subnormal numbers are very slow.
                predicted[b] = Math.abs(predicted[b]) < 1e-30 ? 0 : carry * predicted[b];
            }
            for (int a = first; a < end; a++) {
                predicted[a] += gain * basis[a - first];
            }
            predictedY = carry * predictedY + gain * y;
        }
    }

    private Spline draw(double priorVariance, RandomGenerator random) {
        RealMatrix precision = MatrixUtils.createRealMatrix(half);
        precision = precision.add(precision.transpose());
        for (int i = 0; i < projection.length; i++) {
            precision.addToEntry(i, i, 1 / priorVariance);
        }
        try {
            CholeskyDecomposition factor = new CholeskyDecomposition(precision);
            RealVector noise = factor.getL().operate(new ArrayRealVector(Variates.normals(projection.length, random)));
            return Spline.of(
                    shape.domain(),
                    shape.knots(),
                    factor.getSolver()
                            .solve(noise.add(new ArrayRealVector(projection)))
                            .toArray());
        } catch (MathIllegalArgumentException singularToRounding) {
            return shape;
        }
    }
}
