package org.barsplines.normal;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** The scores that depend on the least-squares fit alone, whose formulas are in {@link Marginal}. */
final class ZellnerLikelihood implements Likelihood<Knots, NormalState, SplineDraw> {
    private final NormalModel model;
    private final Marginal marginal;
    private final int covariates;

    ZellnerLikelihood(NormalModel model, CoefficientPrior prior) {
        this.model = model;
        covariates = model.covariates.columns.size();
        int size = model.design().size();
        double level = model.response.scale == 0 ? 0 : model.response.level / model.response.scale;
        marginal = new Marginal(prior, size, size * level * level, order(model.mostKnots()));
    }

    /** q: the number of coefficients besides the intercept. */
    private int order(int knots) {
        return knots + 1 + covariates;
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        if (knots.size() > model.mostKnots()) {
            return null;
        }
        NormalEquations equations = new NormalEquations(model.tree, knots, current == null ? null : current.weighted);
        BandedCholesky factor = BandedCholesky.of(equations.gram());
        Covariates.Fit linear =
                factor == null || covariates == 0 ? null : model.covariates.fit(equations, factor::solve);
        if (factor == null || (linear == null && covariates > 0)) {
            return null;
        }
        double unexplained = model.plain.unexplained(
                factor.inverseForm(equations.projection(0)) + (linear == null ? 0 : linear.explained()));
        double score = marginal.score(order(knots.size()), unexplained);
        NormalEquations unweighted = score < floor ? null : model.supported(knots, equations, factor, current);
        return unweighted == null
                ? null
                : new NormalState(
                        knots,
                        model.firstShrinkage,
                        model.plain,
                        equations,
                        equations,
                        unweighted,
                        factor,
                        linear,
                        unexplained,
                        score);
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        Knots knots = state.structure();
        Marginal.Scales scales = marginal.draw(order(knots.size()), state.unexplained, random);
        double shrinkage = scales.shrinkage();
        double sigma = Math.sqrt(scales.variance());
        double spread = sigma * Math.sqrt(shrinkage);
        double[] coefficients = model.withTrend(knots, state.factor.solve(state.equations.projection(0)));
        double[] noise = state.factor.correlate(Variates.normals(coefficients.length, random));
        // The noise has the least-squares covariance. A flat level must get back the variance that shrinking takes.
        double levelNoise = marginal.shrinksLevel()
                ? 0
                : sigma * Math.sqrt((1 - shrinkage) / model.design().size()) * random.nextGaussian();
        for (int i = 0; i < coefficients.length; i++) {
            coefficients[i] = shrinkage * coefficients[i] + spread * noise[i] + levelNoise;
        }
        double level = (marginal.shrinksLevel() ? shrinkage : 1) * model.response.level;
        return model.inUnits(
                knots,
                coefficients,
                level,
                sigma,
                state.linear,
                state.linear == null ? new double[0] : state.linear.draw(shrinkage, spread, random));
    }
}
