package org.barsplines.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The marginal likelihood under {@link CoefficientPrior#RANDOM_WALK}, given the {@link Scale} that it holds for its
 * chain.
 */
final class RandomWalkLikelihood implements Likelihood<Knots, NormalState, SplineDraw> {
    /** p(g) ∝ (1 + g/USUAL_G)^−(1 + TAIL). Below this, knots cost so little that only a weak signal should have it. */
    private static final double USUAL_G = 1500;

    private static final double TAIL = 0.25;
    private static final double SCATTER_PROBABILITY = 0.2;
    private static final double LEAST_LOG_G = Math.log(1e-3);
    private static final double MOST_LOG_G = Math.log(1e60);
    private static final int STEPS_PER_UPDATE = 16;
    private static final double SCAN_STEP = 1.25;
    /** Times n and the ratio of signal to noise, this g shrinks nothing any more. */
    private static final double LARGEST_USEFUL = 100;

    private final NormalModel model;
    private final int size;
    private final int covariates;
    private final double halfDegrees;
    private Scale scale;

    /**
     * The prior's own parameters.
     *
     * @param logG ln g
     * @param scatter whether the coefficients scatter about the line instead of walking, as those of a rhythm do
     * @param inverseG 1/g
     * @param logDensity of the first two
     */
    private record Scale(double logG, boolean scatter, double inverseG, double logDensity) {
        static Scale of(double logG, boolean scatter) {
            double g = Math.exp(logG);
            return new Scale(
                    logG,
                    scatter,
                    1 / g,
                    logG
                            - (1 + TAIL) * Math.log1p(g / USUAL_G)
                            + Math.log(scatter ? SCATTER_PROBABILITY : 1 - SCATTER_PROBABILITY));
        }
    }

    RandomWalkLikelihood(NormalModel model) {
        this.model = model;
        size = model.design().size();
        covariates = model.covariates.columns.size();
        halfDegrees = (size - 2 - covariates) / 2.0;
        // The start is searched under this g: steps about as large as the signal.
        scale = Scale.of(
                Math.min(
                        MOST_LOG_G,
                        Math.log(2 * USUAL_G + size / 4.0 / model.unexplained(model.response.smoothSquares()))),
                false);
    }

    @Override
    public NormalState refresh(NormalState state, RandomGenerator random) {
        if (random.nextInt(STEPS_PER_UPDATE) > 0) {
            return state;
        }
        double logG = scale.logG() + (random.nextInt(4) == 0 ? 4 : 1) * random.nextGaussian();
        return logG < LEAST_LOG_G || logG > MOST_LOG_G
                ? state
                : tryScale(
                        Scale.of(logG, scale.scatter() != (random.nextInt(3) == 0)),
                        state,
                        state.score() + Variates.logUniform(random));
    }

    /** A scan, since the score may have one maximum where g flattens a rhythm and another where it lets it through. */
    @Override
    public NormalState tune(NormalState state) {
        NormalState best = state;
        for (double logG = 0; logG < Math.log(LARGEST_USEFUL * size / best.unexplained); logG += SCAN_STEP) {
            best = tryScale(Scale.of(logG, false), best, best.score());
            best = tryScale(Scale.of(logG, true), best, best.score());
        }
        return best;
    }

    /** Moves to another scale if the state scores at least {@code floor} under it. */
    private NormalState tryScale(Scale trial, NormalState state, double floor) {
        NormalState rescored = score(trial, state.structure(), state.equations, state, floor);
        if (rescored == null) {
            return state;
        }
        scale = trial;
        return rescored;
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        return knots.size() > model.mostKnots()
                ? null
                : score(
                        scale,
                        knots,
                        new NormalEquations(model.tree, knots, current == null ? null : current.equations),
                        current,
                        floor);
    }

    private LinePrior addPrior(Scale under, Knots knots, double[] band) {
        return under.scatter()
                ? LinePrior.scatter(knots, band, size, under.logG(), under.inverseG())
                : LinePrior.walk(knots, band, size, under.logG(), under.inverseG());
    }

    private @Nullable NormalState score(
            Scale under, Knots knots, NormalEquations equations, @Nullable NormalState current, double floor) {
        // With about as many knots as points, a scatter of coefficients could not be told from the noise.
        if (under.scatter() && 2 * knots.size() > size) {
            return null;
        }
        double[] band = equations.gram();
        LinePrior prior = addPrior(under, knots, band);
        BandedCholesky factor = BandedCholesky.of(band);
        if (factor == null) {
            return null;
        }
        LinePrior.Form form = prior.form(factor, equations.projection(0));
        Covariates.Fit linear =
                covariates == 0 ? null : model.covariates.fit(equations, vector -> prior.solve(factor, vector));
        if (!(form.shrink() > 0) || (linear == null && covariates > 0)) {
            return null;
        }
        double unexplained = model.unexplained(form.explained() + (linear == null ? 0 : linear.explained()));
        double logDeterminant =
                factor.logDeterminant() + Math.log(form.shrink()) + (linear == null ? 0 : linear.logDeterminant());
        double score =
                (prior.logDeterminant - logDeterminant) / 2 - halfDegrees * Math.log(unexplained) + under.logDensity();
        NormalEquations unweighted = score >= floor ? model.supported(knots, equations, null, current) : null;
        return unweighted == null
                ? null
                : new NormalState(knots, equations, unweighted, factor, linear, unexplained, score);
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        Knots knots = state.structure();
        LinePrior prior = addPrior(scale, knots, state.equations.gram());
        double sigma = Math.sqrt(state.unexplained / 2 / Variates.gamma(halfDegrees, random));
        double[] mean = prior.solve(state.factor, state.equations.projection(0));
        double[] noise = prior.noise(state.factor, random);
        Arrays.setAll(mean, i -> mean[i] + sigma * noise[i]);
        return model.inUnits(
                knots,
                model.withTrend(knots, mean),
                model.response.level,
                sigma,
                state.linear,
                state.linear == null ? new double[0] : state.linear.draw(1, sigma, random));
    }
}
