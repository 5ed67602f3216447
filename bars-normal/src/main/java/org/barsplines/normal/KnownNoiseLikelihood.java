package org.barsplines.normal;

import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.Ridge;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood of knots given σ², for use inside another Gibbs sampler. The coefficients are independent
 * N(0, τ²), which does not depend on the design, so the points may move between steps and may be none at all.
 */
public final class KnownNoiseLikelihood implements Likelihood<Knots, KnownNoiseLikelihood.State, Spline> {
    private final Domain domain;
    private final Regression rows;
    private final double precision;

    /** A scored knot set. */
    public static final class State implements Scored<Knots> {
        private final Marginal marginal;

        private State(Marginal marginal) {
            this.marginal = marginal;
        }

        @Override
        public Knots structure() {
            return marginal.penalty().knots();
        }

        @Override
        public double score() {
            return marginal.logEvidence();
        }
    }

    /** The points must lie in the domain. */
    public KnownNoiseLikelihood(Observations points, Domain domain, double noiseVariance, double coefficientVariance) {
        Checks.require(
                points.terms.isOneFreeCurve() && points.terms.covariates().isEmpty(),
                "this likelihood takes no covariates");
        this.domain = domain;
        precision = 1 / Checks.positive("the coefficients' variance", coefficientVariance);
        int[] order = Sorting.order(points.x);
        double[] positions = Sorting.permute(points.x, order);
        for (int i = 0; i < positions.length; i++) {
            if (!domain.contains(positions[i])) {
                throw new InvalidInputException("x", order[i], "must be inside the domain, but is " + positions[i]);
            }
            positions[i] = domain.toUnit(positions[i]);
        }
        double[] weights =
                points.weights == null ? Vectors.filled(order.length, 1) : Sorting.permute(points.weights, order);
        rows = Regression.of(
                positions,
                Vectors.scale(weights, 1 / Checks.positive("the noise variance", noiseVariance)),
                Sorting.permute(points.y, order));
    }

    @Override
    public @Nullable State score(Knots knots, @Nullable State current, double floor) {
        Marginal fit =
                rows.fit(new Ridge(Basis.NATURAL, knots, precision), current == null ? null : current.marginal, floor);
        return fit == null ? null : new State(fit);
    }

    @Override
    public Spline draw(State state, RandomGenerator random) {
        return Spline.of(domain, state.structure(), state.marginal.draw(random).spline());
    }
}
