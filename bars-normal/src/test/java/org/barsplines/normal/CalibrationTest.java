package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.noise.Noise.HEAVY_TAILED;
import static org.barsplines.core.noise.Noise.VARYING;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.SideSplinePrior;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.Dense;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.normal.internal.NoisePrior;
import org.barsplines.normal.internal.NormalNoise;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/**
 * Simulation-based calibration of the whole default sweep (Talts and others 2018): data are drawn from the model as the
 * documentation states it, and the truth must then be one more posterior draw. The line and σ have flat priors, under
 * which any fixed values of them will do.
 */
class CalibrationTest {
    private static final int SIZE = 30;
    private static final int SETS = 600;
    private static final double[] X = new Domain(0, 1).grid(SIZE);
    /** Far above this g the curve is so exact that the floor under the noise would matter. */
    private static final double LARGEST_G = 1e7;

    private final SplittableRandom random = new SplittableRandom(1);
    private final NormalModel blank = model(tabulate(SIZE, i -> Math.sin(i * i)));
    private final NormalNoise noise = new NormalNoise(blank.noise(), blank.points(), 0);
    private final List<SideSpline.State> spreads = SideSplinePrior.draws(1.0 / SIZE, 2, 2000, random).all().stream()
            .filter(state -> state.g() > 0)
            .toList();

    private record Outcome(SplineDraw truth, Draws<SplineDraw> posterior) {}

    @Test
    void theTruthIsOneMorePosteriorDraw() {
        assertCalibrated(SETS, UnaryOperator.identity(), 1);
    }

    @Test
    void aFactorOfTwoLostFromTheHastingsTermIsNoticed() {
        UnaryOperator<Proposal<Knots>> favouringBirths = moves -> (knots, generator) -> {
            Candidate<Knots> next = moves.propose(knots, generator);
            return next == null
                    ? null
                    : new Candidate<>(
                            next.structure(),
                            next.logHastings() + Math.log(2) * (next.structure().size() - knots.size()));
        };
        assertThatThrownBy(() -> assertCalibrated(SETS / 4, favouringBirths, 1)).isInstanceOf(AssertionError.class);
    }

    @Test
    void aWrongPriorOnTheCoefficientsIsNoticed() {
        assertThatThrownBy(() -> assertCalibrated(SETS / 4, UnaryOperator.identity(), 0))
                .isInstanceOf(AssertionError.class);
    }

    /** The gain multiplies the simulated curves. */
    private void assertCalibrated(int sets, UnaryOperator<Proposal<Knots>> change, double gain) {
        Draws<Outcome> outcomes = MonteCarlo.repeat(sets, () -> {
            SplineDraw truth = fromPrior(gain);
            return new Outcome(truth, sample(model(simulate(truth)), change));
        });
        Map<String, ToDoubleFunction<SplineDraw>> means = new LinkedHashMap<>();
        means.put("ln k", draw -> Math.log1p(draw.spline().knots().size()));
        means.put("ρ", draw -> draw.noise().strength(CORRELATED));
        for (NoiseKind kind : blank.noise().kinds()) {
            means.put("P(" + kind.name() + ")", draw -> draw.noise().has(kind) ? 1 : 0);
        }
        means.forEach((name, figure) -> MonteCarlo.assertMean(
                name,
                outcomes.sample(set -> set.posterior.sample(figure).mean() - figure.applyAsDouble(set.truth)),
                0));
        Map.<String, ToDoubleFunction<SplineDraw>>of(
                        "σ", draw -> draw.parameter(0),
                        "f(0)", draw -> draw.spline().value(0),
                        "f(0.4)", draw -> draw.spline().value(0.4))
                .forEach((name, figure) -> {
                    Sample ranks = outcomes.sample(set -> set.posterior
                            .sample(draw -> figure.applyAsDouble(draw) < figure.applyAsDouble(set.truth) ? 1 : 0)
                            .mean());
                    MonteCarlo.assertMean("the rank of " + name, ranks, 0.5);
                    MonteCarlo.assertMean(
                            "the spread of its rank, " + name, ranks.map(rank -> Math.abs(rank - 0.5)), 0.25);
                });
    }

    private static NormalModel model(double[] y) {
        return (NormalModel) NormalBars.builder().build().model(Observations.of(X, y));
    }

    private Draws<SplineDraw> sample(CurveModel<NormalState> model, UnaryOperator<Proposal<Knots>> change) {
        KnotPrior prior = model.defaultKnotPrior();
        Likelihood<Knots, NormalState, SplineDraw> likelihood = model.newLikelihood();
        Sampler<NormalState> sweep =
                model.newSweep(prior, change.apply(KnotMoves.multiScale().proposal(prior.sizes(), 1.0 / SIZE)), true);
        NormalState start = KnotStart.stepwise().find(likelihood, prior.sizes(), model.design(), 0, random);
        NormalState warm = MonteCarlo.chain(sweep, start, 1, 2500, random).all().get(0);
        return MonteCarlo.chain(sweep, warm, 100, 40, random).map(state -> likelihood.draw(state, random));
    }

    private SplineDraw fromPrior(double gain) {
        Knots knots = StatedKnotPrior.draw(random);
        double g = 1500 * (Math.pow(random.nextDouble(), -4) - 1);
        if (g > LARGEST_G || blank.newLikelihood().score(knots) == null) {
            return fromPrior(gain);
        }
        double r = random.nextDouble() < 0.2 ? 0.97 / (1 + Math.exp(-1 - 2 * random.nextGaussian())) : 0;
        RealMatrix basis = Dense.basis(knots, X);
        double[] variates = tabulate(knots.size() + 4, j -> j < 3 ? 0 : gain * random.nextGaussian());
        double[] curve =
                StatedWalk.design(knots, X, X, tabulate(SIZE, i -> 1), g, r).operate(variates);
        double[] coefficients = new QRDecomposition(basis)
                .getSolver()
                .solve(new ArrayRealVector(curve))
                .toArray();
        return new SplineDraw(Spline.of(new Domain(0, 1), knots, coefficients), 1).withNoise(noiseFromPrior());
    }

    private NoiseDraw noiseFromPrior() {
        NoiseDraw draw = NoiseDraw.PLAIN;
        draw = random.nextDouble() < 0.3 ? NoisePrior.with(noise, draw, CORRELATED, random) : draw;
        draw = random.nextDouble() < 0.07 ? NoisePrior.with(noise, draw, HEAVY_TAILED, random) : draw;
        if (random.nextDouble() >= 0.07) {
            return draw;
        }
        // The spline is that of a log variance, and σ² is the mean variance of the rows.
        Spline log = spreads.get(random.nextInt(spreads.size())).spline();
        double level = Math.log(
                Moments.mean(Arrays.stream(log.values(X)).map(Math::exp).toArray()));
        double[] halved = Arrays.stream(log.coefficients())
                .map(value -> (value - level) / 2)
                .toArray();
        return draw.with(VARYING, 1, 0).withLogSigma(Spline.of(log.domain(), log.knots(), halved));
    }

    private double[] simulate(SplineDraw truth) {
        NoiseDraw draw = truth.noise();
        Filter filter =
                draw.has(CORRELATED) ? CORRELATED.filter(draw.parameters(CORRELATED), Gaps.of(blank.design())) : null;
        double[] errors = draw.relativeSigma(X);
        for (int i = 0; i < SIZE; i++) {
            errors[i] *= innovation(draw);
            for (int lag = 1; filter != null && lag <= Math.min(i, filter.lags()); lag++) {
                errors[i] -= filter.weight(lag, i) * errors[i - lag];
            }
            errors[i] /= filter == null ? 1 : filter.weight(0, i);
        }
        return tabulate(SIZE, i -> truth.spline().value(X[i]) + errors[i]);
    }

    private double innovation(NoiseDraw draw) {
        double normal = random.nextGaussian();
        if (!draw.has(HEAVY_TAILED)) {
            return normal;
        }
        double halfNu = 0.5 / draw.strength(HEAVY_TAILED);
        return random.nextDouble() < draw.outlierShare()
                ? 5 * normal / random.nextGaussian()
                : normal / Math.sqrt(Variates.gamma(halfNu, random) / halfNu);
    }
}
