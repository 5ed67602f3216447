package org.barsplines.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood of knots given σ², for use inside another Gibbs sampler. The coefficients are independent
 * N(0, τ²), which does not depend on the design, so the points may move between steps and may be none at all.
 */
public final class KnownNoiseLikelihood implements Likelihood<Knots, KnownNoiseLikelihood.State, Spline> {
    private final Domain domain;
    private final MomentTree tree;
    private final double noiseVariance;
    private final double ridge;

    /** A scored knot set. It is valid only for the likelihood that made it. */
    public static final class State implements Scored<Knots> {
        private final Knots knots;
        private final NormalEquations equations;
        private final BandedCholesky factor;
        private final double score;

        private State(Knots knots, NormalEquations equations, BandedCholesky factor, double score) {
            this.knots = knots;
            this.equations = equations;
            this.factor = factor;
            this.score = score;
        }

        @Override
        public Knots structure() {
            return knots;
        }

        @Override
        public double score() {
            return score;
        }
    }

    /** The points must lie in the domain. */
    public KnownNoiseLikelihood(Observations points, Domain domain, double noiseVariance, double coefficientVariance) {
        Checks.require(points.covariates.isEmpty(), "this likelihood takes no covariates");
        this.domain = domain;
        this.noiseVariance = Checks.positive("the noise variance", noiseVariance);
        ridge = noiseVariance / Checks.positive("the coefficients' variance", coefficientVariance);
        int[] order = Sorting.order(points.x);
        double[] positions = Sorting.permute(points.x, order);
        for (int i = 0; i < positions.length; i++) {
            if (!domain.contains(positions[i])) {
                throw new InvalidInputException("x", order[i], "must be inside the domain, but is " + positions[i]);
            }
            positions[i] = domain.toUnit(positions[i]);
        }
        tree = new MomentTree(
                positions,
                points.weights == null ? null : Sorting.permute(points.weights, order),
                Sorting.permute(points.y, order));
    }

    /** With A = B'WB + (σ²/τ²)I and b = B'Wy, the score is (p/2) ln(σ²/τ²) − ½ ln|A| + b'A⁻¹b / (2σ²). */
    @Override
    public @Nullable State score(Knots knots, @Nullable State current, double floor) {
        NormalEquations equations = new NormalEquations(tree, knots, current == null ? null : current.equations);
        double[] band = equations.gram();
        for (int at = 0; at < band.length; at += 4) {
            band[at] += ridge;
        }
        BandedCholesky factor = BandedCholesky.of(band);
        if (factor == null) {
            return null;
        }
        double twice = factor.order() * Math.log(ridge)
                - factor.logDeterminant()
                + factor.inverseForm(equations.projection(0)) / noiseVariance;
        return new State(knots, equations, factor, twice / 2);
    }

    @Override
    public Spline draw(State state, RandomGenerator random) {
        double[] mean = state.factor.solve(state.equations.projection(0));
        double[] noise = state.factor.correlate(Variates.normals(mean.length, random));
        Arrays.setAll(mean, i -> mean[i] + Math.sqrt(noiseVariance) * noise[i]);
        return Spline.of(domain, state.knots, mean);
    }
}
