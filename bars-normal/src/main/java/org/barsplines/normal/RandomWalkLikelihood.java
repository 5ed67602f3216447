package org.barsplines.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood under {@link CoefficientPrior#RANDOM_WALK}, given the g that it holds for its chain.
 *
 * <p>With P the walk's precision and t the coefficients of the line x, integrating out the drift leaves the precision
 * P − vv', where v = Pt/√(t'Pt). So the posterior precision is a band H = B'WB + P less a matrix of rank one.
 */
final class RandomWalkLikelihood implements Likelihood<Knots, NormalState, SplineDraw> {
    /** With a smaller g knots cost so little that they follow the noise. */
    static final double LEAST_G = 3000;

    /** The density of ln g falls as g to minus this power. */
    static final double TAIL = 0.25;

    private static final double MOST_G = 1e60;
    private static final int STEPS_PER_UPDATE = 16;

    private final NormalModel model;
    private final int size;
    private final int covariates;
    private final double halfDegrees;
    private double logG;
    private double precision;

    RandomWalkLikelihood(NormalModel model) {
        this.model = model;
        size = model.design().size();
        covariates = model.covariates.columns.size();
        halfDegrees = (size - 2 - covariates) / 2.0;
        // The start is searched under this g: steps about as large as the signal.
        setLogG(Math.log(
                Math.min(MOST_G, 2 * LEAST_G + size / 4.0 / model.unexplained(model.response.smoothSquares()))));
    }

    private void setLogG(double value) {
        logG = value;
        precision = Math.exp(-value);
    }

    @Override
    public NormalState refresh(NormalState state, RandomGenerator random) {
        if (random.nextInt(STEPS_PER_UPDATE) > 0) {
            return state;
        }
        double before = logG;
        double proposed = before + (random.nextInt(4) == 0 ? 4 : 1) * random.nextGaussian();
        if (proposed < Math.log(LEAST_G) || proposed > Math.log(MOST_G)) {
            return state;
        }
        setLogG(proposed);
        NormalState rescored =
                score(state.structure(), state.equations, state, state.score() + Variates.logUniform(random));
        if (rescored == null) {
            setLogG(before);
        }
        return rescored == null ? state : rescored;
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        return knots.size() > model.mostKnots()
                ? null
                : score(
                        knots,
                        new NormalEquations(model.tree, knots, current == null ? null : current.equations),
                        current,
                        floor);
    }

    private @Nullable NormalState score(
            Knots knots, NormalEquations equations, @Nullable NormalState current, double floor) {
        double[] band = equations.gram();
        double[] drift = new double[knots.size() + 2];
        double logPriorDeterminant = addPrior(knots, band, drift);
        BandedCholesky factor = BandedCholesky.of(band);
        if (factor == null) {
            return null;
        }
        double[] forms = factor.inverseForms(equations.projection(0), drift);
        double left = 1 - forms[2];
        Covariates.Fit linear =
                covariates == 0 ? null : model.covariates.fit(equations, vector -> solve(factor, drift, vector));
        if (!(left > 0) || (linear == null && covariates > 0)) {
            return null;
        }
        double unexplained =
                model.unexplained(forms[0] + forms[1] * forms[1] / left + (linear == null ? 0 : linear.explained()));
        double logDeterminant =
                factor.logDeterminant() + Math.log(left) + (linear == null ? 0 : linear.logDeterminant());
        double score = (logPriorDeterminant - logDeterminant) / 2 - halfDegrees * Math.log(unexplained) - TAIL * logG;
        NormalEquations unweighted = score >= floor ? model.supported(knots, equations, null, current) : null;
        return unweighted == null
                ? null
                : new NormalState(knots, equations, unweighted, factor, linear, unexplained, score);
    }

    /** Adds P to B'WB, fills in v, and returns the logarithm of the steps' precisions multiplied, over t'Pt. */
    private double addPrior(Knots knots, double[] band, double[] drift) {
        int steps = drift.length - 1;
        double log = -(steps - 1) * logG;
        double product = 1;
        double norm = 0;
        double previous = band[0];
        double from = 0;
        for (int i = 1; i <= steps; i++) {
            double next = band[4 * i];
            double weight = Math.sqrt(2 * size * previous * next / (previous + next));
            previous = next;
            band[4 * i - 4] += precision * weight;
            band[4 * i - 3] -= precision * weight;
            band[4 * i] += precision * weight;
            double to = i == steps ? 1 : (knots.edge(i - 1) + knots.edge(i) + knots.edge(i + 1)) * (1 / 3.0);
            drift[i - 1] -= weight * (to - from);
            drift[i] = weight * (to - from);
            norm += drift[i] * (to - from);
            from = to;
            product *= weight;
            if (product > 1e200 || product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        double scale = Math.sqrt(precision / norm);
        for (int i = 0; i <= steps; i++) {
            drift[i] *= scale;
        }
        return log + Math.log(product / norm);
    }

    /** (H − vv')⁻¹ b, by the formula of Sherman and Morrison. */
    private static double[] solve(BandedCholesky factor, double[] drift, double[] vector) {
        double[] solved = factor.solve(vector);
        double[] direction = factor.solve(drift);
        double share = Moments.dot(drift, solved) / (1 - Moments.dot(drift, direction));
        Arrays.setAll(solved, i -> solved[i] + share * direction[i]);
        return solved;
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        Knots knots = state.structure();
        double[] drift = new double[knots.size() + 2];
        addPrior(knots, state.equations.gram(), drift);
        double sigma = Math.sqrt(state.unexplained / 2 / Variates.gamma(halfDegrees, random));
        double[] mean = solve(state.factor, drift, state.equations.projection(0));
        double[] noise = state.factor.correlate(Variates.normals(mean.length, random));
        double[] direction = state.factor.solve(drift);
        double along = random.nextGaussian() / Math.sqrt(1 - Moments.dot(drift, direction));
        Arrays.setAll(mean, i -> mean[i] + sigma * (noise[i] + along * direction[i]));
        return model.inUnits(
                knots,
                model.withTrend(knots, mean),
                model.response.level,
                sigma,
                state.linear,
                state.linear == null ? new double[0] : state.linear.draw(1, sigma, random));
    }
}
