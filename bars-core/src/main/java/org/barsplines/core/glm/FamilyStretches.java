package org.barsplines.core.glm;

import org.barsplines.core.glm.internal.CondensedFamily;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.internal.PowerSums;
import org.jspecify.annotations.Nullable;

/** One chain's view of a {@link Family}'s observations, with the only arrays whose size grows with n. */
final class FamilyStretches implements Stretch.Source {
    private final Family family;
    private final double[] rows;
    /** Those of the rows, and then of any nodes that can stand for them. */
    private final double[] positions;

    private final double[] eta;
    private final double[] gradient;
    private final double[] curvature;
    /** The last view under another family, whose scratch space the next may share. */
    private FamilyStretches other = this;

    FamilyStretches(Family family, double[] rows) {
        this(family, rows, null);
    }

    private FamilyStretches(Family family, double[] rows, @Nullable FamilyStretches scratch) {
        this.family = family;
        this.rows = rows;
        positions = family instanceof CondensedFamily condensed
                ? condensed.condensation().positions()
                : rows;
        boolean shares = scratch != null && scratch.eta.length >= positions.length;
        eta = scratch != null && shares ? scratch.eta : new double[positions.length];
        gradient = scratch != null && shares ? scratch.gradient : new double[positions.length];
        curvature = scratch != null && shares ? scratch.curvature : new double[positions.length];
    }

    FamilyStretches under(Family changed) {
        other = new FamilyStretches(changed, rows, other);
        return other;
    }

    WorkingResponse.Rows rows() {
        return new WorkingResponse.Rows(family, rows);
    }

    @Override
    public Stretch over(double left, double right) {
        int from = Sorting.countBelow(rows, left);
        int to = right == 1 ? rows.length : Sorting.countBelow(rows, right);
        double centre = 0.5 * (left + right);
        return new Stretch() {
            @Override
            public double logLikelihood(double[] cubics, int at) {
                return sum(cubics, at, null);
            }

            @Override
            public double expand(double[] cubics, int at, double[] moments) {
                return sum(cubics, at, moments);
            }

            private double sum(double[] cubics, int at, double @Nullable [] moments) {
                if (!(family instanceof CondensedFamily condensed)) {
                    return evaluate(from, to, centre, cubics, at, moments);
                }
                return condensed
                        .condensation()
                        .sum(
                                from,
                                to,
                                cubics,
                                at,
                                right - centre,
                                (first, end) -> evaluate(first, end, centre, cubics, at, moments));
            }
        };
    }

    private double evaluate(int from, int to, double centre, double[] cubics, int at, double @Nullable [] moments) {
        fill(from, to, centre, cubics, at);
        double logLikelihood = family.evaluate(from, to, eta, gradient, curvature);
        if (moments != null) {
            PowerSums.addSeven(positions, curvature, from, to, centre, moments, 0);
            PowerSums.addFour(positions, null, gradient, from, to, centre, moments, Expansion.GRADIENT);
        }
        return logLikelihood;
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
