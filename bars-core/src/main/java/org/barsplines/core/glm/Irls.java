package org.barsplines.core.glm;

import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Maximises a {@link Family}'s likelihood on the banded system, by Newton's method with step halving. */
final class Irls {
    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_HALVINGS = 60;
    /** Added to a Hessian that underflow has made singular, far from the maximum. */
    private static final double RIDGE = 1e-9;

    private final Workspace data;
    private final double flatLevel;
    private final double flatLogLikelihood;

    /**
     * A maximum.
     *
     * @param last the expansion from which Newton's step was negligible
     * @param logLikelihood the log-likelihood after that step
     */
    record Maximum(Expansion last, BandedCholesky information, double logLikelihood) {}

    Irls(Workspace data, int size) {
        this.data = data;
        double[] flat = new double[4];
        double step = Double.POSITIVE_INFINITY;
        double logLikelihood = 0;
        // Steps of at most 1 cannot overshoot much, and this many cross the whole range of exp.
        for (int i = 0; i < 800 && Math.abs(step) > 1e-3; i++) {
            data.fill(0, size, 0, flat, 0);
            logLikelihood = data.evaluate(0, size);
            double[] moments = data.moments(0, size, 0);
            step = Math.max(-1, Math.min(1, moments[BasisPiece.WEIGHT_MOMENTS] / moments[0]));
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
        int[] bounds = data.bounds(knots);
        double[] guess = near == null ? null : project(near, basis, bounds);
        Expansion current = guess == null ? null : new Expansion(data, basis, bounds, guess);
        if (current == null || !(current.logLikelihood >= flatLogLikelihood)) {
            current = new Expansion(data, basis, bounds, SplineBasis.line(knots, flatLevel, 0));
        }
        return climb(current, floor, tolerance);
    }

    @Nullable
    Maximum climb(Expansion start, double floor, double tolerance) {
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
    private @Nullable Expansion halve(Expansion current, double[] step, double decrement) {
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            double[] coefficients = current.coefficients.clone();
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] += share * step[i];
            }
            Expansion next = new Expansion(data, current.basis, current.bounds, coefficients);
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

    /** One IRLS step from the old curve onto the new basis; only intervals that changed visit their data. */
    private double @Nullable [] project(Expansion near, SplineBasis basis, int[] bounds) {
        Knots old = near.basis.knots();
        Knots knots = basis.knots();
        double[][] moments = new double[basis.intervals()][];
        int twin = 0;
        for (int j = 0; j < moments.length; j++) {
            while (old.edge(twin + 1) <= knots.edge(j)) {
                twin++;
            }
            if (old.edge(twin) == knots.edge(j) && old.edge(twin + 1) == knots.edge(j + 1)) {
                moments[j] = near.workingMoments(twin);
                continue;
            }
            for (int part = twin; part < near.moments.length && near.bounds[part] < bounds[j + 1]; part++) {
                data.fill(
                        Math.max(bounds[j], near.bounds[part]),
                        Math.min(bounds[j + 1], near.bounds[part + 1]),
                        near.basis.piece(part).centre(),
                        near.cubics,
                        4 * part);
            }
            data.evaluate(bounds[j], bounds[j + 1]);
            data.toWorkingResponse(bounds[j], bounds[j + 1]);
            moments[j] = data.moments(bounds[j], bounds[j + 1], basis.piece(j).centre());
        }
        BandedCholesky factor = BandedCholesky.of(Expansion.information(basis, moments));
        return factor == null ? null : factor.solve(Expansion.projection(basis, moments));
    }
}
