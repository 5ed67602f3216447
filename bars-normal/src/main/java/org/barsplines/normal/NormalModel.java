package org.barsplines.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.MomentTree;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.internal.SupportGuard;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** Normal BARS on one data set. It keeps no scratch space, so all chains share it as their likelihood. */
final class NormalModel implements CurveModel<NormalState>, Likelihood<Knots, NormalState, SplineDraw> {
    /** A residual sum of squares is a difference, so below this share of what it is taken from it is only rounding. */
    private static final double RESOLVABLE_SHARE = 1e-13;

    private final Design design;
    private final Standardised response;
    private final List<String> covariateNames;
    private final Covariates covariates;
    private final MomentTree tree;
    private final SupportGuard guard;
    private final Marginal marginal;
    private final double leastUnexplained;

    NormalModel(Observations data, @Nullable Domain domain, CoefficientPrior prior, SizePrior sizes) {
        design = Design.of(data.x, domain);
        int size = design.size();
        covariateNames = List.copyOf(data.covariates.keySet());
        int needed = sizes.min() + 3 + covariateNames.size();
        Checks.require(
                size >= needed,
                "a spline with at least %d knots and unknown noise needs at least %d points, with %d distinct x"
                        + " values, but there are %d points",
                sizes.min(),
                needed,
                sizes.min() + 2,
                size);
        double[] positions = design.positions();
        double[] weights = data.weights == null ? null : design.sorted(data.weights);
        response = new Standardised(positions, design.sorted(data.y), weights);
        covariates = new Covariates(
                covariateNames,
                data.covariates.values().stream()
                        .map(values -> new Standardised(positions, design.sorted(values), weights))
                        .toList(),
                response);
        tree = new MomentTree(
                positions,
                response.weights,
                Stream.concat(Stream.of(response), covariates.columns.stream())
                        .map(column -> column.residuals)
                        .toArray(double[][]::new));
        guard = new SupportGuard(positions, response.weights == null ? tree : new MomentTree(positions, null));
        double level = response.scale == 0 ? 0 : response.level / response.scale;
        marginal = new Marginal(
                prior, size, size * level * level, Math.min(size - 2, sizes.max() + 1 + covariateNames.size()));
        leastUnexplained =
                response.scale == 0 ? 1 : RESOLVABLE_SHARE * Math.max(response.residualSquares, RESOLVABLE_SHARE);
    }

    /** q: the number of coefficients besides the intercept. */
    private int order(Knots knots) {
        return knots.size() + 1 + covariateNames.size();
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        if (!marginal.allows(order(knots))) {
            return null;
        }
        NormalEquations equations = new NormalEquations(tree, knots, current == null ? null : current.equations);
        BandedCholesky factor = BandedCholesky.of(equations.gram());
        Covariates.Fit linear = factor == null || covariateNames.isEmpty() ? null : covariates.fit(equations, factor);
        if (factor == null || (linear == null && !covariateNames.isEmpty())) {
            return null;
        }
        double explained = factor.inverseForm(equations.projection(0)) + (linear == null ? 0 : linear.explained());
        double unexplained = Math.max(leastUnexplained, response.residualSquares - explained);
        double score = marginal.score(order(knots), unexplained);
        if (score < floor) {
            return null;
        }
        boolean weighted = response.weights != null;
        NormalEquations unweighted =
                weighted ? guard.equations(knots, current == null ? null : current.unweighted) : equations;
        return (weighted ? guard.admits(unweighted) : guard.admits(factor))
                ? new NormalState(knots, equations, unweighted, factor, linear, unexplained, score)
                : null;
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        Marginal.Scales scales = marginal.draw(order(state.structure()), state.unexplained, random);
        double shrinkage = scales.shrinkage();
        double sigma = Math.sqrt(scales.variance());
        double[] coefficients = leastSquares(state);
        double[] noise = state.factor.correlate(Variates.normals(coefficients.length, random));
        // The noise has the least-squares covariance. A flat level must get back the variance that shrinking takes.
        double levelNoise = marginal.shrinksLevel()
                ? 0
                : sigma * Math.sqrt((1 - shrinkage) / design.size()) * random.nextGaussian();
        for (int i = 0; i < coefficients.length; i++) {
            coefficients[i] = shrinkage * coefficients[i] + sigma * Math.sqrt(shrinkage) * noise[i] + levelNoise;
        }
        double level = marginal.shrinksLevel() ? shrinkage * response.level : response.level;
        double[] effects = new double[0];
        if (state.linear != null) {
            RealVector whitenedNoise = new ArrayRealVector(Variates.normals(covariateNames.size(), random));
            effects = state.linear.coefficients(
                    state.linear.whitened().combine(shrinkage, sigma * Math.sqrt(shrinkage), whitenedNoise));
        }
        double[] parameters = new double[1 + effects.length];
        parameters[0] = sigma * response.scale * Math.sqrt(response.meanWeight);
        for (int j = 0; j < effects.length; j++) {
            parameters[j + 1] = effects[j] * response.scale / covariates.columns.get(j).scale;
        }
        return new SplineDraw(
                inUnits(state.structure(), lessCovariates(state, coefficients, effects), level), parameters);
    }

    @Override
    public Spline bestSpline(NormalState state) {
        double[] effects = state.linear == null ? new double[0] : state.linear.coefficients(state.linear.whitened());
        return inUnits(state.structure(), lessCovariates(state, leastSquares(state), effects), response.level);
    }

    /**
     * Takes from a spline that was fitted alone what it did in the covariates' stead, leaving the curve where they are
     * 0.
     */
    private double[] lessCovariates(NormalState state, double[] coefficients, double[] effects) {
        for (int j = 0; j < effects.length; j++) {
            Standardised column = covariates.columns.get(j);
            double[] loading = Objects.requireNonNull(state.linear).loadings().get(j);
            double[] line =
                    SplineBasis.line(state.structure(), column.intercept + column.level / column.scale, column.slope);
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] -= effects[j] * (loading[i] + line[i]);
            }
        }
        return coefficients;
    }

    private double[] leastSquares(NormalState state) {
        double[] coefficients = state.factor.solve(state.equations.projection(0));
        double[] line = SplineBasis.line(state.structure(), response.intercept, response.slope);
        Arrays.setAll(coefficients, i -> coefficients[i] + line[i]);
        return coefficients;
    }

    private Spline inUnits(Knots knots, double[] coefficients, double level) {
        Arrays.setAll(coefficients, i -> level + response.scale * coefficients[i]);
        return Spline.of(design.splineDomain(), knots, coefficients);
    }

    @Override
    public Design design() {
        return design;
    }

    @Override
    public Link link() {
        return Link.IDENTITY;
    }

    @Override
    public Likelihood<Knots, NormalState, SplineDraw> newLikelihood() {
        return this;
    }

    @Override
    public RunLength defaultLength() {
        return new RunLength(10_000, 50_000, 5);
    }

    @Override
    public List<String> parameterNames() {
        return Stream.concat(
                        Stream.of(NormalFit.SIGMA), covariateNames.stream().map(name -> NormalFit.COEFFICIENT + name))
                .toList();
    }

    @Override
    public List<String> warnings(NormalState best) {
        if (response.scale == 0) {
            return List.of("y is constant, so the curve is flat and the peak's location means nothing");
        }
        return best.unexplained <= leastUnexplained
                ? List.of("the curve fits y to within rounding, so sigma and the intervals show only that rounding")
                : List.of();
    }
}
