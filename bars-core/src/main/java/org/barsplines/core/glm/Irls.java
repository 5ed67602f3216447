package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/** Maximises a likelihood, less a penalty, on the banded system, by Newton's method with step halving. */
final class Irls {
    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_HALVINGS = 60;
    /** Added to a Hessian that underflow has made singular, far from the maximum. */
    private static final double RIDGE = 1e-9;

    /** A start this little below the flat curve is still near enough to its maximum. */
    private static final double WORTH_KEEPING = 5;

    private final Stretch.Source data;
    private final double flatLevel;
    private final double flatLogLikelihood;

    /**
     * A maximum.
     *
     * @param last the expansion from which Newton's step was negligible
     * @param penalty that of its knots
     * @param information B′WB + P there
     * @param height the log-likelihood less the penalty after that step
     */
    record Maximum(Expansion last, Penalty penalty, BandedCholesky information, double height) {
        double score() {
            return height + penalty.volume(information);
        }
    }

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

    private Irls(Irls like, Stretch.Source data) {
        this.data = data;
        flatLevel = like.flatLevel;
        flatLogLikelihood = like.flatLogLikelihood;
    }

    /** The same rows under another family, with the same flat curve to fall back on. */
    Irls under(Family family) {
        return new Irls(this, ((FamilyStretches) data).under(family));
    }

    /** The data as rows, which are narrow cells if they have none of their own. */
    WorkingResponse.Rows rows() {
        return data instanceof FamilyStretches own ? own.rows() : WorkingResponse.cells(data);
    }

    /**
     * Returns null if there is no maximum to be found, or as soon as its score is certain to be below {@code floor}.
     *
     * @param near a maximum on other knots to start from
     * @param tolerance a bound on the error of the score
     */
    @Nullable
    Maximum maximise(Knots knots, Penalty penalty, @Nullable Expansion near, double floor, double tolerance) {
        SplineBasis basis = new SplineBasis(knots, near == null ? null : near.basis);
        if (near == null) {
            return climb(flat(basis, stretches(knots)), penalty, floor, tolerance);
        }
        if (knots.equals(near.basis.knots())) {
            // Then the data's family may have changed, so nothing of the old expansion is trusted.
            return maximiseFrom(basis, near.coefficients, penalty, floor, tolerance);
        }
        if (penalty instanceof Walk && isRedrawn(knots, near.basis.knots())) {
            // Projecting would cut the data at the knots of both sets, with nothing to reuse.
            return maximiseFrom(basis, near.valuesAt(SplineBasis.line(knots, 0, 1)), penalty, floor, tolerance);
        }
        Projection step = new Projection(near, basis, penalty, data);
        if (step.coefficients != null) {
            double[] cubics = basis.cubics(step.coefficients);
            if (near.logLikelihood + step.mostGain(cubics) < floor) {
                return null;
            }
            return climbFromBetter(
                    new Expansion(basis, step.stretches, step.coefficients, cubics), penalty, floor, tolerance);
        }
        return climb(flat(basis, step.stretches), penalty, floor, tolerance);
    }

    /** The same from given coefficients. */
    @Nullable
    Maximum maximiseFrom(SplineBasis basis, double[] coefficients, Penalty penalty, double floor, double tolerance) {
        Expansion start = new Expansion(basis, stretches(basis.knots()), coefficients, basis.cubics(coefficients));
        return climbFromBetter(start, penalty, floor, tolerance);
    }

    private @Nullable Maximum climbFromBetter(Expansion start, Penalty penalty, double floor, double tolerance) {
        return climb(
                height(start, penalty) >= flatLogLikelihood - (penalty instanceof Walk ? WORTH_KEEPING : 0)
                        ? start
                        : flat(start.basis, start.stretches),
                penalty,
                floor,
                tolerance);
    }

    /** Judged by the first, the middle and the last knot. */
    private static boolean isRedrawn(Knots knots, Knots old) {
        return knots.size() > 2
                && old.size() > 0
                && knots.get(0) != old.get(0)
                && knots.get(knots.size() - 1) != old.get(old.size() - 1)
                && old.edge(old.intervalOf(knots.get(knots.size() / 2))) != knots.get(knots.size() / 2);
    }

    private Stretch[] stretches(Knots knots) {
        Stretch[] stretches = new Stretch[knots.size() + 1];
        Arrays.setAll(stretches, j -> data.over(knots.edge(j), knots.edge(j + 1)));
        return stretches;
    }

    private Expansion flat(SplineBasis basis, Stretch[] stretches) {
        double[] coefficients = SplineBasis.line(basis.knots(), flatLevel, 0);
        return new Expansion(basis, stretches, coefficients, basis.cubics(coefficients));
    }

    @Nullable
    static Maximum climb(Expansion start, Penalty penalty, double floor, double tolerance) {
        Expansion current = start;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] band = current.information();
            penalty.addPrecision(band);
            BandedCholesky factor = factor(band);
            if (factor == null) {
                return null;
            }
            double[] gradient = current.gradient();
            penalty.addGradient(current.coefficients, gradient);
            double[] step = factor.solve(gradient);
            double height = height(current, penalty);
            double decrement = Moments.dot(gradient, step);
            // The bound of Projection.mostGain. On unchanged knots Σ gδ = Σ wδ² = decrement, and no value of the spline
            // moves further than its coefficients do, so at most decrement·(1 + longest)/2 is left to gain.
            double longest = longest(step);
            if (longest <= 1) {
                double slack = penalty.volumeSlack(movement(step));
                if (height + decrement * (1 + longest) / 2 + penalty.volume(factor) + slack < floor) {
                    return null;
                }
                if (decrement < tolerance && slack < 2 * tolerance) {
                    return new Maximum(current, penalty, factor, height + decrement / 2);
                }
            }
            Expansion next = halve(current, penalty, step, decrement);
            if (next == null) {
                return new Maximum(current, penalty, factor, height);
            }
            current = next;
        }
        return null;
    }

    private static double height(Expansion point, Penalty penalty) {
        return point.logLikelihood - penalty.value(point.coefficients);
    }

    private static double movement(double[] step) {
        double sum = 0;
        for (double change : step) {
            sum += Math.abs(change);
        }
        return sum;
    }

    private static double longest(double[] step) {
        double longest = 0;
        for (double change : step) {
            longest = Math.max(longest, Math.abs(change));
        }
        return longest;
    }

    /** Returns null if rounding leaves no step that gains anything. */
    private static @Nullable Expansion halve(Expansion current, Penalty penalty, double[] step, double decrement) {
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            double[] coefficients = current.coefficients.clone();
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] += share * step[i];
            }
            Expansion next =
                    new Expansion(current.basis, current.stretches, coefficients, current.basis.cubics(coefficients));
            // A short step always gains, though perhaps less than the rounding error of the sums.
            if ((decrement < 1e-3 && longest(step) <= 1) || height(next, penalty) > height(current, penalty)) {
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
