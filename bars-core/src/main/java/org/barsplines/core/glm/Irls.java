package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Moments;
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
                    ? Math.max(-1, Math.min(1, moments[Expansion.GRADIENT] / moments[0]))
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
        SplineBasis basis = new SplineBasis(knots, near == null ? null : near.basis);
        if (near == null) {
            Stretch[] stretches = new Stretch[basis.intervals()];
            Arrays.setAll(stretches, j -> data.over(knots.edge(j), knots.edge(j + 1)));
            return climb(flat(basis, stretches), floor, tolerance);
        }
        Projection step = new Projection(near, basis, data);
        if (step.coefficients != null) {
            double[] cubics = basis.cubics(step.coefficients);
            if (near.logLikelihood + step.mostGain(cubics) < floor) {
                return null;
            }
            Expansion start = new Expansion(basis, step.stretches, step.coefficients, cubics);
            if (start.logLikelihood >= flatLogLikelihood) {
                return climb(start, floor, tolerance);
            }
        }
        return climb(flat(basis, step.stretches), floor, tolerance);
    }

    private Expansion flat(SplineBasis basis, Stretch[] stretches) {
        double[] coefficients = SplineBasis.line(basis.knots(), flatLevel, 0);
        return new Expansion(basis, stretches, coefficients, basis.cubics(coefficients));
    }

    @Nullable
    static Maximum climb(Expansion start, double floor, double tolerance) {
        Expansion current = start;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            BandedCholesky factor = factor(current.information());
            if (factor == null) {
                return null;
            }
            double[] gradient = Expansion.projection(current.basis, current.moments);
            double[] step = factor.solve(gradient);
            double decrement = Moments.dot(gradient, step);
            // The bound of Projection.mostGain. On unchanged knots Σ gδ = Σ wδ² = decrement, and no value of the spline
            // moves further than its coefficients do, so at most decrement·(1 + longest)/2 is left to gain.
            double longest = longest(step);
            if (longest <= 1) {
                if (current.logLikelihood + decrement * (1 + longest) / 2 < floor) {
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

    private static double longest(double[] step) {
        double longest = 0;
        for (double change : step) {
            longest = Math.max(longest, Math.abs(change));
        }
        return longest;
    }

    /** Returns null if rounding leaves no step that gains anything. */
    private static @Nullable Expansion halve(Expansion current, double[] step, double decrement) {
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            double[] coefficients = current.coefficients.clone();
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] += share * step[i];
            }
            Expansion next =
                    new Expansion(current.basis, current.stretches, coefficients, current.basis.cubics(coefficients));
            // A short step always gains, though perhaps less than the rounding error of the sums.
            if (next.logLikelihood > current.logLikelihood || (decrement < 1e-3 && longest(step) <= 1)) {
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
}
