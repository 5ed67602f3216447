package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.Cubics;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.PowerSums;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Maximises a likelihood on the banded system, by Newton's method with step halving. */
final class Irls {
    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_HALVINGS = 60;
    /** Added to a Hessian that underflow has made singular, far from the maximum. */
    private static final double RIDGE = 1e-9;

    private final Stretch.Source data;
    private final double flatLevel;
    private final double flatLogLikelihood;

    /**
     * A maximum.
     *
     * @param last the expansion from which Newton's step was negligible
     * @param logLikelihood the log-likelihood after that step
     */
    record Maximum(Expansion last, BandedCholesky information, double logLikelihood) {}

    Irls(Stretch.Source data) {
        this.data = data;
        Stretch whole = data.over(0, 1);
        double[] flat = new double[4];
        double step = Double.POSITIVE_INFINITY;
        double logLikelihood = 0;
        // Steps of at most 1 cannot overshoot much, and this many cross the whole range of exp.
        for (int i = 0; i < 800 && Math.abs(step) > 1e-3; i++) {
            double[] moments = new double[Stretch.MOMENTS];
            logLikelihood = whole.expand(flat, 0, moments);
            step = Double.isFinite(logLikelihood)
                    ? Math.max(-1, Math.min(1, moments[BasisPiece.WEIGHT_MOMENTS] / moments[0]))
                    : -1;
            flat[0] += Math.abs(step) > 1e-3 ? step : 0;
        }
        flatLevel = flat[0];
        flatLogLikelihood = logLikelihood;
    }

    /**
     * Returns null if there is no maximum to be found, or as soon as it is certain to be below {@code floor}.
     *
     * @param near a maximum on other knots to start from
     * @param tolerance a bound on how far the log-likelihood may be short of its maximum
     */
    @Nullable
    Maximum maximise(Knots knots, @Nullable Expansion near, double floor, double tolerance) {
        SplineBasis basis = new SplineBasis(knots);
        Stretch[] stretches = new Stretch[basis.intervals()];
        double[] guess = near == null ? null : project(near, basis, stretches);
        if (near == null) {
            Arrays.setAll(stretches, j -> data.over(knots.edge(j), knots.edge(j + 1)));
        }
        Expansion current = guess == null ? null : new Expansion(basis, stretches, guess);
        if (current == null || !(current.logLikelihood >= flatLogLikelihood)) {
            current = new Expansion(basis, stretches, SplineBasis.line(knots, flatLevel, 0));
        }
        return climb(current, floor, tolerance);
    }

    @Nullable
    private static Maximum climb(Expansion start, double floor, double tolerance) {
        Expansion current = start;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            BandedCholesky factor = factor(current.information());
            if (factor == null) {
                return null;
            }
            double[] gradient = Expansion.projection(current.basis, current.moments);
            double[] step = factor.solve(gradient);
            double decrement = Moments.dot(gradient, step);
            // While no value of the spline would move by more than 1, duality bounds all further gain by the decrement.
            if (isShort(step)) {
                if (current.logLikelihood + decrement < floor) {
                    return null;
                }
                if (decrement < tolerance) {
                    return new Maximum(current, factor, current.logLikelihood + decrement / 2);
                }
            }
            Expansion next = halve(current, step, decrement);
            if (next == null) {
                return new Maximum(current, factor, current.logLikelihood);
            }
            current = next;
        }
        return null;
    }

    private static boolean isShort(double[] step) {
        for (double change : step) {
            if (!(Math.abs(change) <= 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns null if rounding leaves no step that gains anything. */
    private static @Nullable Expansion halve(Expansion current, double[] step, double decrement) {
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            double[] coefficients = current.coefficients.clone();
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] += share * step[i];
            }
            Expansion next = new Expansion(current.basis, current.stretches, coefficients);
            // A short step always gains, though perhaps less than the rounding error of the sums.
            if (next.logLikelihood > current.logLikelihood || (decrement < 1e-3 && isShort(step))) {
                return next;
            }
        }
        return null;
    }

    private static @Nullable BandedCholesky factor(double[] band) {
        BandedCholesky factor = BandedCholesky.of(band);
        if (factor != null) {
            return factor;
        }
        for (int at = 0; at < band.length; at += 4) {
            band[at] += RIDGE * (1 + Math.abs(band[at]));
        }
        return BandedCholesky.of(band);
    }

    /** Fills in the stretches, and takes one IRLS step from the old curve; only intervals that changed visit data. */
    private double @Nullable [] project(Expansion near, SplineBasis basis, Stretch[] stretches) {
        Knots old = near.basis.knots();
        Knots knots = basis.knots();
        double[][] moments = new double[basis.intervals()][];
        int twin = 0;
        for (int j = 0; j < moments.length; j++) {
            double left = knots.edge(j);
            double right = knots.edge(j + 1);
            while (old.edge(twin + 1) <= left) {
                twin++;
            }
            boolean unchanged = old.edge(twin) == left && old.edge(twin + 1) == right;
            stretches[j] = unchanged ? near.stretches[twin] : data.over(left, right);
            moments[j] = new double[Stretch.MOMENTS];
            for (int part = twin; old.edge(part) < right; part++) {
                double from = Math.max(left, old.edge(part));
                double to = Math.min(right, old.edge(part + 1));
                double[] cubic = Cubics.shifted(
                        near.cubics,
                        4 * part,
                        0.5 * (from + to) - near.basis.piece(part).centre());
                double[] own = near.moments[part];
                if (from != old.edge(part) || to != old.edge(part + 1)) {
                    own = new double[Stretch.MOMENTS];
                    (from == left && to == right ? stretches[j] : data.over(from, to)).expand(cubic, 0, own);
                }
                PowerSums.addShifted(
                        Expansion.working(own, cubic, 0),
                        0,
                        Stretch.MOMENTS,
                        0.5 * (from + to) - basis.piece(j).centre(),
                        moments[j],
                        0);
            }
        }
        BandedCholesky factor = BandedCholesky.of(Expansion.information(basis, moments));
        return factor == null ? null : factor.solve(Expansion.projection(basis, moments));
    }
}
