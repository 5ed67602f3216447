package org.barsplines.core.glm.internal;

import java.util.Arrays;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.internal.PowerSums;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Family}'s observations as a term sees them.
 *
 * @param positions of the observations, in increasing order
 * @param offset what the other terms add to each; null if there are none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FamilyStretches(Family family, double[] positions, double @Nullable [] offset) implements Stretch.Source {
    /** The predictor and the two derivatives. With these apart, states can pass from one chain to another. */
    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[3][0]);

    /** The rows of data that have none, as if the curve were flat within each of many narrow cells. */
    static FamilyStretches cells(Stretch.Source data, int count) {
        double[] centres = new double[count];
        Arrays.setAll(centres, cell -> (cell + 0.5) / count);
        Family ofCells = (from, to, eta, gradient, curvature) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                double[] moments = new double[Stretch.MOMENTS];
                sum += data.over(cell / (double) count, (cell + 1.0) / count)
                        .expand(new double[] {eta[cell], 0, 0, 0}, 0, moments);
                curvature[cell] = moments[0];
                gradient[cell] = moments[Expansion.GRADIENT];
            }
            return sum;
        };
        return new FamilyStretches(ofCells, centres, null);
    }

    @Override
    public Stretch over(double left, double right) {
        int from = Sorting.countBelow(positions, left);
        int to = right == 1 ? positions.length : Sorting.countBelow(positions, right);
        double centre = 0.5 * (left + right);
        return new Stretch() {
            @Override
            public double logLikelihood(double[] cubics, int at) {
                return evaluate(from, to, centre, cubics, at, null);
            }

            @Override
            public double expand(double[] cubics, int at, double[] moments) {
                return evaluate(from, to, centre, cubics, at, moments);
            }
        };
    }

    private double evaluate(int from, int to, double centre, double[] cubics, int at, double @Nullable [] moments) {
        double[][] scratch = SCRATCH.get();
        if (scratch[0].length < positions.length) {
            Arrays.setAll(scratch, any -> new double[positions.length]);
        }
        double[] eta = scratch[0];
        double c0 = cubics[at];
        double c1 = cubics[at + 1];
        double c2 = cubics[at + 2];
        double c3 = cubics[at + 3];
        for (int i = from; i < to; i++) {
            double s = positions[i] - centre;
            eta[i] = c0 + s * (c1 + s * (c2 + s * c3));
        }
        for (int i = from; offset != null && i < to; i++) {
            eta[i] += offset[i];
        }
        double logLikelihood = family.evaluate(from, to, eta, scratch[1], scratch[2]);
        if (moments != null) {
            PowerSums.addSeven(positions, scratch[2], from, to, centre, moments, 0);
            PowerSums.addFour(positions, null, scratch[1], from, to, centre, moments, Expansion.GRADIENT);
        }
        return logLikelihood;
    }
}
