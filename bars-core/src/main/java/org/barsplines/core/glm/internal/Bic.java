package org.barsplines.core.glm.internal;

import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.TermData;
import org.jspecify.annotations.Nullable;

/**
 * The papers' score, {@link GlmPrior#BIC}. Its flat prior lets a curve shoot up between the points, so knot sets are
 * charged for their best spline's overshoot beyond ln 1.25, and draws may exceed that spline's overshoot by ln 2 at
 * most. The charge is gradual, since a ban would cut the knot sets into islands.
 */
final class Bic implements TermData {
    private static final double CHARGE_TOLERANCE = 1e-12;
    private static final double FREE_OVERSHOOT = Math.log(1.25);
    private static final double EXTRA_OVERSHOOT = Math.log(2);

    /** Above 2, so that exp(overshoot) keeps a finite variance. */
    private static final double OVERSHOOT_CHARGE = 3;

    private final Irls irls;
    private final double halfLogSize;
    private final ToDoubleBiFunction<Knots, double[]> overshoot;
    private final Keeping keeping;

    Bic(Stretch.Source data, int size, ToDoubleBiFunction<Knots, double[]> overshoot, Keeping keeping) {
        irls = new Irls(data, false);
        halfLogSize = Math.log(Math.max(2, size)) / 2;
        this.overshoot = overshoot;
        this.keeping = keeping;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An expansion serves only the very same data.
    public @Nullable Marginal fit(Penalty penalty, @Nullable Marginal near, double floor) {
        Knots knots = penalty.knots();
        double charge = (knots.size() + 1) * halfLogSize;
        Irls.Maximum best = near instanceof Conditional own && own.irls == irls
                ? irls.maximise(penalty, own.maximum.last(), floor + charge, Irls.TOLERANCE)
                : irls.maximiseFrom(Laplace.startFrom(near, penalty), penalty, floor + charge, Irls.TOLERANCE);
        if (best == null || best.height() - charge < floor) {
            return null;
        }
        double excess = overshoot.applyAsDouble(knots, best.last().coefficients);
        if (excess > FREE_OVERSHOOT / 4) {
            // Unlike the likelihood, the charge is not flat at the maximum, so it needs that far more exactly.
            best = Objects.requireNonNullElse(
                    irls.climb(best.last(), penalty, Double.NEGATIVE_INFINITY, CHARGE_TOLERANCE), best);
            excess = overshoot.applyAsDouble(knots, best.last().coefficients);
        }
        double limit = excess + EXTRA_OVERSHOOT;
        return new Conditional(
                irls,
                best,
                best.height() - charge - OVERSHOOT_CHARGE * Math.max(0, excess - FREE_OVERSHOOT),
                drawn -> overshoot.applyAsDouble(knots, drawn) <= limit,
                keeping);
    }
}
