package org.barsplines.core.glm;

import org.barsplines.core.internal.MomentTree;

/** A {@link Family}'s log-likelihood to second order about one curve, less a constant. A stretch costs O(log n). */
final class QuadraticStretches implements Stretch.Source {
    /** Keeps the working response finite where the curvature has underflowed. */
    private static final double LEAST_CURVATURE = 1e-100;

    private final MomentTree tree;

    QuadraticStretches(Family family, double[] positions, Expansion about) {
        double[] working = about.valuesAt(positions.clone());
        double[] gradient = new double[positions.length];
        double[] curvature = new double[positions.length];
        family.evaluate(0, positions.length, working, gradient, curvature);
        for (int i = 0; i < positions.length; i++) {
            curvature[i] = Math.max(LEAST_CURVATURE, curvature[i]);
            working[i] += gradient[i] / curvature[i];
        }
        tree = new MomentTree(positions, curvature, working);
    }

    @Override
    public Stretch over(double from, double to) {
        double[] sums = tree.between(from, to);
        return new Stretch() {
            @Override
            public double logLikelihood(double[] cubics, int at) {
                return expand(cubics, at, new double[MOMENTS]);
            }

            @Override
            public double expand(double[] cubics, int at, double[] moments) {
                double logLikelihood = 0;
                for (int power = 0; power < Expansion.GRADIENT; power++) {
                    moments[power] += sums[power];
                }
                for (int power = 0; power < 4; power++) {
                    double fitted = 0;
                    for (int term = 0; term < 4; term++) {
                        fitted += cubics[at + term] * sums[power + term];
                    }
                    double observed = sums[Expansion.GRADIENT + power];
                    moments[Expansion.GRADIENT + power] += observed - fitted;
                    logLikelihood += cubics[at + power] * (observed - fitted / 2);
                }
                return logLikelihood;
            }
        };
    }
}
