package org.barsplines.core.term.internal;

import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The state of a chain.
 *
 * @param curve the curve in x, scored given the rest
 * @param rest all else; its own curve in x is out of date
 * @param logConstant that of the rest
 */
record ModelState(TermState curve, Values rest, double logConstant) implements Scored<Knots> {
    ModelState(TermState curve, Values rest) {
        this(curve, rest, rest.logConstant());
    }

    /** Integrates the curve in x out of some values; null if rounding makes it singular. */
    static @Nullable ModelState of(Values values) {
        TermState curve = values.rescored(0);
        if (curve == null) {
            return null;
        }
        Values rest = values.lightened(curve);
        if (values.rows.isStandIn()) {
            // What a stand-in promises far from the coefficients that are held is no evidence.
            double[] z = curve.marginal()
                    .information()
                    .whiten(Vectors.add(
                            curve.coefficients().spline().clone(),
                            -1,
                            curve.marginal().mode().spline()));
            return new ModelState(curve, rest, values.logConstant() - (Moments.dot(z, z) - z.length) / 2);
        }
        return new ModelState(
                values.terms.spline(0).isMonotone() ? curve : curve.released(), rest, values.logConstant());
    }

    @SuppressWarnings("ReferenceEquality") // Most steps are refused, and then make nothing new.
    ModelState with(TermState other) {
        return other == curve ? this : new ModelState(other, rest, logConstant);
    }

    /** All values, given those of the curve in x. */
    Values values(Coefficients coefficients) {
        return rest.with(0, curve.holding(coefficients, 0));
    }

    @Override
    public Knots structure() {
        return curve.structure();
    }

    @Override
    public double score() {
        return curve.score() + logConstant;
    }
}
