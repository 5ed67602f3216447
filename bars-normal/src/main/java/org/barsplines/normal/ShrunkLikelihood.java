package org.barsplines.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.normal.internal.VariancePrior;
import org.jspecify.annotations.Nullable;

/** The marginal likelihood under the {@link Shrinkage} and the {@link Weighing} that a state holds. */
final class ShrunkLikelihood implements Likelihood<Knots, NormalState, SplineDraw> {
    private static final int STEPS_PER_UPDATE = 8;
    private static final double SCAN_STEP = 1.25;

    /** Times n and the ratio of signal to noise, this g shrinks nothing any more. */
    private static final double LARGEST_USEFUL = 100;

    private final NormalModel model;
    private final int covariates;
    private final double halfDegrees;

    ShrunkLikelihood(NormalModel model) {
        this.model = model;
        covariates = model.covariates.columns.size();
        halfDegrees = (model.design().size() - 2 - covariates) / 2.0;
    }

    /** The kernel of the shrinkage. */
    NormalState moveShrinkage(NormalState state, RandomGenerator random) {
        Shrinkage trial = random.nextInt(STEPS_PER_UPDATE) > 0 ? null : state.shrinkage.step(random);
        NormalState rescored =
                trial == null ? null : rescore(trial, state, state.score() + Variates.logUniform(random));
        return rescored == null ? state : rescored;
    }

    /** A scan, since the score may have one maximum where g flattens a rhythm and another where it lets it through. */
    NormalState tune(NormalState state) {
        Knots knots = state.structure();
        double end = Math.log(LARGEST_USEFUL * model.design().size() / state.unexplained);
        List<List<Shrinkage>> scan = DoubleStream.iterate(0, logG -> logG < end, logG -> logG + SCAN_STEP)
                .mapToObj(logG -> state.shrinkage.at(logG, knots))
                .toList();
        NormalState best = state;
        for (int form = 0; !scan.isEmpty() && form < scan.get(0).size(); form++) {
            int index = form;
            best = scan(scan.stream().map(forms -> forms.get(index)).toList(), best);
        }
        return best;
    }

    /** Tries these in order of g. That only lowers the determinants' part of a score, which bounds what is left. */
    private NormalState scan(List<Shrinkage> trials, NormalState start) {
        Knots knots = start.structure();
        NormalState loosest = rescore(trials.get(trials.size() - 1), start, Double.NEGATIVE_INFINITY);
        double densest = trials.stream()
                .mapToDouble(trial -> trial.logDensity(knots))
                .max()
                .orElseThrow();
        NormalState best = start;
        for (Shrinkage trial : trials) {
            NormalState scored = rescore(trial, start, Double.NEGATIVE_INFINITY);
            if (scored != null && scored.score() >= best.score()) {
                best = scored;
            } else if (scored != null && loosest != null) {
                double mostGain = halfDegrees * Math.log(scored.unexplained / loosest.unexplained)
                        + densest
                        - trial.logDensity(knots);
                if (scored.score() + mostGain < best.score()) {
                    break;
                }
            }
        }
        return best;
    }

    private @Nullable NormalState rescore(Shrinkage trial, NormalState state, double floor) {
        return score(trial, state.weighing, state.structure(), state.equations, state.weighted, state, floor);
    }

    /** The same state under other noise, unless rounding makes it singular there. */
    NormalState under(Weighing noise, NormalState state) {
        return Objects.requireNonNullElse(
                score(state.shrinkage, noise, state.structure(), state, Double.NEGATIVE_INFINITY), state);
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        return current == null
                ? score(model.firstShrinkage, model.firstWeighing, knots, null, floor)
                : score(current.shrinkage, current.weighing, knots, current, floor);
    }

    private @Nullable NormalState score(
            Shrinkage under, Weighing weighing, Knots knots, @Nullable NormalState current, double floor) {
        if (knots.size() > model.mostKnots()) {
            return null;
        }
        NormalEquations weighted = new NormalEquations(model.tree, knots, current == null ? null : current.weighted);
        return score(under, weighing, knots, weighing.equations(knots, weighted, current), weighted, current, floor);
    }

    @SuppressWarnings("ReferenceEquality") // The very same equations need no second band, nor a second test of support.
    private @Nullable NormalState score(
            Shrinkage under,
            Weighing weighing,
            Knots knots,
            Equations equations,
            NormalEquations weighted,
            @Nullable NormalState current,
            double floor) {
        double[] gram = weighted.gram();
        double[] band = equations == weighted ? gram : equations.gram();
        LinePrior prior = under.addTo(knots, gram, band);
        Cholesky factor = prior == null ? null : equations.factor(band);
        if (prior == null || factor == null) {
            return null;
        }
        LinePrior.Form form = prior.form(factor, equations.projection(0));
        Covariates.Fit linear =
                covariates == 0 ? null : weighing.covariates.fit(equations, vector -> prior.solve(factor, vector));
        if (!(form.shrink() > 0) || (linear == null && covariates > 0)) {
            return null;
        }
        double unexplained = weighing.unexplained(form.explained() + (linear == null ? 0 : linear.explained()));
        double logDeterminant =
                factor.logDeterminant() + Math.log(form.shrink()) + (linear == null ? 0 : linear.logDeterminant());
        double score = (prior.logDeterminant - logDeterminant) / 2
                - halfDegrees * Math.log(unexplained)
                + under.logDensity(knots)
                + weighing.logConstant;
        if (!(score >= floor)) {
            return null;
        }
        NormalEquations unweighted = current != null && current.weighted == weighted
                ? current.unweighted
                : model.supported(knots, weighted, null, current);
        return unweighted == null
                ? null
                : new NormalState(
                        knots, under, weighing, equations, weighted, unweighted, factor, linear, unexplained, score);
    }

    private LinePrior prior(NormalState state, double[] precision) {
        return Objects.requireNonNull(state.shrinkage.addTo(state.structure(), state.weighted.gram(), precision));
    }

    /** What coefficients for the standardised residuals say of σ². */
    VariancePrior variancePrior(NormalState state, double[] coefficients) {
        double[] precision = new double[4 * coefficients.length];
        return new VariancePrior(
                state.structure().size(), prior(state, precision).squares(precision, coefficients));
    }

    @Override
    public SplineDraw draw(NormalState state, RandomGenerator random) {
        Knots knots = state.structure();
        LinePrior prior = prior(state, new double[4 * (knots.size() + 2)]);
        double sigma = Math.sqrt(state.unexplained / 2 / Variates.gamma(halfDegrees, random));
        double[] mean = prior.solve(state.factor, state.equations.projection(0));
        double[] noise = prior.noise(state.factor, random);
        Arrays.setAll(mean, i -> mean[i] + sigma * noise[i]);
        return model.inUnits(
                        knots,
                        model.withTrend(knots, mean),
                        model.response.level,
                        sigma * state.weighing.inflation,
                        state.linear,
                        state.linear == null ? new double[0] : state.linear.draw(1, sigma, random))
                .withNoise(state.weighing.noise);
    }
}
