package org.barsplines.core.glm.internal;

import java.util.function.Supplier;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.term.internal.Penalty;
import org.jspecify.annotations.Nullable;

/** Maximises a likelihood, less a penalty, by Newton's method with step halving. Immutable. */
final class Irls {
    static final double TOLERANCE = 1e-4;

    private static final int MAX_ITERATIONS = 200;
    private static final int MAX_HALVINGS = 60;

    /** Added to a Hessian that underflow has made singular, far from the maximum. */
    private static final double RIDGE = 1e-9;

    /** A start this little below a known curve is still near enough to its maximum. */
    private static final double WORTH_KEEPING = 5;

    final Stretch.Source data;
    private final boolean integrates;
    private final Supplier<Expansion> flat = new Lazy<>(this::findFlat);

    /**
     * A maximum.
     *
     * @param last the expansion from which Newton's step was negligible
     * @param penalty that of its knots
     * @param information B′WB + P there
     * @param height the log-likelihood less the penalty after that step
     */
    record Maximum(Expansion last, Penalty penalty, Cholesky information, double height) {}

    /** A maximum's score is Laplace's integral over the coefficients if it integrates, and otherwise its height. */
    Irls(Stretch.Source data, boolean integrates) {
        this.data = data;
        this.integrates = integrates;
    }

    private Expansion findFlat() {
        SplineBasis basis = new SplineBasis(Basis.CONSTANT, Knots.of(), null);
        Expansion at = new Expansion(basis, data, new double[1]);
        // Steps of at most 1 cannot overshoot much, and this many cross the whole range of exp.
        for (int i = 0; i < 800; i++) {
            double newton = at.moments[0][Expansion.GRADIENT] / at.moments[0][0];
            double step = Double.isFinite(at.logLikelihood) ? Math.max(-1, Math.min(1, newton)) : -1;
            if (!(Math.abs(step) > 1e-2)) {
                break;
            }
            at = at.with(new double[] {at.coefficients[0] + step});
        }
        return at;
    }

    double score(Maximum maximum) {
        return maximum.height + volume(maximum.penalty, maximum.information);
    }

    /** The logarithm of the share of the prior's volume that the posterior fills. */
    double volume(Penalty penalty, Cholesky information) {
        return integrates ? (penalty.logDeterminant() - information.logDeterminant()) / 2 : 0;
    }

    /**
     * A change δ in the spline scales the weights by exp δ at most, which moves the volume by |δ|/2. This is twice
     * that.
     */
    double volumeSlack(double movement) {
        return integrates ? movement : 0;
    }

    /**
     * Returns null if there is no maximum to be found, or as soon as its score is certain to be below {@code floor}.
     *
     * @param near a maximum of these data to start from
     */
    @Nullable
    Maximum maximise(Penalty penalty, @Nullable Expansion near, double floor, double tolerance) {
        if (near == null) {
            return maximiseFrom(null, penalty, floor, tolerance);
        }
        if (near.basis.kind() == penalty.basis() && near.basis.knots().equals(penalty.knots())) {
            return climb(near, penalty, floor, tolerance);
        }
        Projection step = new Projection(near, penalty, this);
        if (step.coefficients == null) {
            return maximiseFrom(null, penalty, floor, tolerance);
        }
        double[] cubics = step.basis.cubics(step.coefficients);
        if (near.logLikelihood + step.mostGain(cubics) < floor) {
            return null;
        }
        Expansion start = new Expansion(step.basis, step.stretches, step.coefficients, cubics);
        return climb(
                height(start, penalty) >= near.logLikelihood - WORTH_KEEPING ? start : betterOrFlat(start, penalty),
                penalty,
                floor,
                tolerance);
    }

    /** The same from given coefficients, or from the flat curve. */
    @Nullable
    Maximum maximiseFrom(double @Nullable [] coefficients, Penalty penalty, double floor, double tolerance) {
        SplineBasis basis = new SplineBasis(penalty.basis(), penalty.knots(), null);
        Expansion start = new Expansion(basis, data, coefficients == null ? flat(basis) : coefficients);
        return climb(
                coefficients == null || isNear(start, penalty) ? start : betterOrFlat(start, penalty),
                penalty,
                floor,
                tolerance);
    }

    /** Whether Newton's step is short. Then the flat curve, which takes several passes over new data, is not needed. */
    private static boolean isNear(Expansion start, Penalty penalty) {
        Cholesky factor = Double.isFinite(start.logLikelihood) ? factor(start, penalty) : null;
        return factor != null && Vectors.largest(factor.solve(gradient(start, penalty))) < 0.5;
    }

    private static double[] gradient(Expansion point, Penalty penalty) {
        return Vectors.add(point.gradient(), -1, penalty.times(point.coefficients));
    }

    private Expansion betterOrFlat(Expansion start, Penalty penalty) {
        return height(start, penalty) >= flat.get().logLikelihood - WORTH_KEEPING
                ? start
                : start.with(flat(start.basis));
    }

    private double[] flat(SplineBasis basis) {
        return Vectors.filled(basis.dimension(), flat.get().coefficients[0]);
    }

    @Nullable
    Maximum climb(Expansion start, Penalty penalty, double floor, double tolerance) {
        Expansion current = start;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            Cholesky factor = factor(current, penalty);
            if (factor == null) {
                return null;
            }
            double[] gradient = gradient(current, penalty);
            double[] step = factor.solve(gradient);
            double height = height(current, penalty);
            double decrement = Moments.dot(gradient, step);
            // The bound of Projection.mostGain. On unchanged knots Σ gδ = Σ wδ² = decrement, and no value of the spline
            // moves further than its coefficients do, so at most decrement·(1 + longest)/2 is left to gain.
            double longest = Vectors.largest(step);
            if (longest <= 1) {
                double slack = volumeSlack(movement(step));
                if (height + decrement * (1 + longest) / 2 + volume(penalty, factor) + slack < floor) {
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
        return point.logLikelihood - penalty.squares(point.coefficients) / 2;
    }

    private static double movement(double[] step) {
        double sum = 0;
        for (double change : step) {
            sum += Math.abs(change);
        }
        return sum;
    }

    /** Returns null if rounding leaves no step that gains anything. */
    private static @Nullable Expansion halve(Expansion current, Penalty penalty, double[] step, double decrement) {
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            Expansion next = current.with(Vectors.add(current.coefficients.clone(), share, step));
            // A short step always gains, though perhaps less than the rounding error of the sums.
            if ((decrement < 1e-3 && Vectors.largest(step) <= 1) || height(next, penalty) > height(current, penalty)) {
                return next;
            }
        }
        return null;
    }

    private static @Nullable Cholesky factor(Expansion at, Penalty penalty) {
        Cholesky factor = penalty.posterior(at.information());
        if (factor != null) {
            return factor;
        }
        BandMatrix band = at.information();
        for (int i = 0; i < band.order(); i++) {
            band.add(i, i, RIDGE * (1 + Math.abs(band.get(i, i))));
        }
        return penalty.posterior(band);
    }
}
