package org.barsplines.core.glm;

import org.barsplines.core.internal.PowerSums;
import org.barsplines.core.internal.Sorting;

/** One chain's view of a {@link Family}'s observations, with the only arrays whose size grows with n. */
final class FamilyStretches implements Stretch.Source {
    private final Family family;
    private final double[] positions;
    private final double[] eta;
    private final double[] gradient;
    private final double[] curvature;

    FamilyStretches(Family family, double[] positions) {
        this.family = family;
        this.positions = positions;
        eta = new double[positions.length];
        gradient = new double[positions.length];
        curvature = new double[positions.length];
    }

    WorkingResponse working() {
        return new WorkingResponse(family, positions);
    }

    @Override
    public Stretch over(double left, double right) {
        int from = Sorting.countBelow(positions, left);
        int to = right == 1 ? positions.length : Sorting.countBelow(positions, right);
        double centre = 0.5 * (left + right);
        return new Stretch() {
            @Override
            public double logLikelihood(double[] cubics, int at) {
                fill(from, to, centre, cubics, at);
                return family.evaluate(from, to, eta, gradient, curvature);
            }

            @Override
            public double expand(double[] cubics, int at, double[] moments) {
                double logLikelihood = logLikelihood(cubics, at);
                PowerSums.addSeven(positions, curvature, from, to, centre, moments, 0);
                PowerSums.addFour(positions, null, gradient, from, to, centre, moments, Expansion.GRADIENT);
                return logLikelihood;
            }
        };
    }

    private void fill(int from, int to, double centre, double[] cubics, int at) {
        double c0 = cubics[at];
        double c1 = cubics[at + 1];
        double c2 = cubics[at + 2];
        double c3 = cubics[at + 3];
        for (int i = from; i < to; i++) {
            double s = positions[i] - centre;
            eta[i] = c0 + s * (c1 + s * (c2 + s * c3));
        }
    }
}
