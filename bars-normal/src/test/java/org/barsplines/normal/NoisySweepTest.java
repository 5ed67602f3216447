package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.noise.Noise.HEAVY_TAILED;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.Dense;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Weighted;
import org.barsplines.normal.internal.NoisePrior;
import org.barsplines.normal.internal.NormalNoise;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The whole sweep, with weights, ties and a covariate. For the other answer the knots, g and the noise are drawn from
 * their priors, and dense algebra integrates out the coefficients and σ.
 */
class NoisySweepTest {
    private static final double[] X = {0, 0.06, 0.17, 0.17, 0.25, 0.3, 0.42, 0.5, 0.58, 0.58, 0.7, 0.8, 0.93, 1};
    private static final int SIZE = X.length;
    private static final double[] Z = tabulate(SIZE, i -> Math.cos(7 * i * i) + X[i]);
    private static final double[] W = tabulate(SIZE, i -> i % 2 == 0 ? 0.5 : 1.5);
    private static final SizePrior SIZES = SizePrior.uniform(2, 3);

    /** The line and the covariate take three. */
    private static final int DEGREES = SIZE - 3;

    private static final double WILD_VARIANCE = 25;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Where the rest is integrated out, the last two are conditional means. */
    private record State(int knots, NoiseDraw noise, double logWeight, double logVariance, double effect) {}

    @Test
    void correlationAndItsSwitch() {
        // A ripple too fine for the knots makes both answers likely.
        assertAgrees(
                Noise.among(CORRELATED),
                tabulate(
                        SIZE, i -> 2 * Math.sin(5 * X[i]) + Z[i] + 0.6 * Math.sin(16 * X[i]) + 0.05 * Math.sin(i * i)));
    }

    @Test
    @Tag("long")
    void correlationWithHeavyTails() {
        assertAgrees(
                Noise.of(CORRELATED, HEAVY_TAILED),
                tabulate(SIZE, i -> 3 * X[i] + Math.sin(5 * X[i]) + Z[i] + 0.6 * Math.sin(i * i) + (i == 6 ? 1.5 : 0)));
    }

    private void assertAgrees(Noise request, double[] y) {
        NormalModel model = NormalModel.of(
                Observations.of(X, y).withWeights(W).withCovariate("z", Z),
                null,
                CoefficientPrior.RANDOM_WALK,
                Optional.of(KnotPrior.independent(SIZES)),
                request,
                false);
        NormalNoise noise = new NormalNoise(request, model.noise.points, model.design(), 0);
        Draws<State> chain = chain(model);
        Weighted<State> exact =
                new Weighted<>(MonteCarlo.repeat(60_000, () -> fromPrior(model, noise, y)), State::logWeight);
        exact.assertAgrees("k", chain, State::knots);
        exact.assertAgrees("ln σ²", chain, State::logVariance);
        exact.assertAgrees("the covariate's effect", chain, State::effect);
        for (NoiseKind kind : request.kinds()) {
            exact.assertAgrees(kind.strengthName(), chain, state -> state.noise.strength(kind));
            exact.assertAgrees(
                    "the parameters of " + kind,
                    chain,
                    state -> Arrays.stream(state.noise.parameters(kind)).sum());
            if (!request.isForced()) {
                ToDoubleFunction<State> on = state -> state.noise.has(kind) ? 1 : 0;
                exact.assertAgrees("P(" + kind + ")", chain, on);
                assertThat(exact.mean(on)).as("the switch is tested").isBetween(0.01, 0.99);
            }
        }
    }

    private Draws<State> chain(NormalModel model) {
        return new Sweeps(100, 12_000, 25)
                .among(model, SIZES, random)
                .map(draw -> new State(
                        draw.spline().knots().size(),
                        draw.noise(),
                        0,
                        2 * Math.log(draw.parameter(0)),
                        draw.parameter(1)));
    }

    /** ln g is uniform, and a fair coin picks each free kind; the weight corrects that. */
    private State fromPrior(NormalModel model, NormalNoise noise, double[] y) {
        Knots knots = Knots.of(random.doubles(random.nextInt(2, 4)).toArray());
        NoiseDraw draw = NoiseDraw.PLAIN;
        double logWeight = 0;
        for (NoiseKind kind : noise.noise().kinds()) {
            if (noise.noise().isForced() || random.nextBoolean()) {
                draw = NoisePrior.with(noise, draw, kind, random);
                logWeight += Math.log(Noise.PRIOR_PROBABILITY / (1 - Noise.PRIOR_PROBABILITY));
            }
        }
        if (!noise.noise().isForced() && draw.isCorrelated()) {
            logWeight += CORRELATED.logFavour(draw.parameters(CORRELATED));
        }
        if (model.newLikelihood().score(knots) == null) {
            return new State(0, draw, Double.NEGATIVE_INFINITY, 0, 0);
        }
        double r = StatedWalk.drawAlternation(random);
        double logG = random.nextDouble(-6, 16);
        logWeight += Math.log(StatedWalk.densityOfLogG(Math.exp(logG), SIZE));
        Filter filter =
                draw.isCorrelated() ? CORRELATED.filter(draw.parameters(CORRELATED), Gaps.of(model.design())) : null;
        RealMatrix whitening =
                MatrixUtils.createRealDiagonalMatrix(roots(draw)).multiply(Dense.whitening(X, W, filter));
        State state = integrate(y, knots, whitening, r, Math.exp(logG));
        // The means of ties carry the filter's variance, and the other rows do not.
        double inflation = filter == null ? 1 : 1 + (filter.variance() - 1) * filter.size() / SIZE;
        return new State(
                knots.size(), draw, logWeight + state.logWeight, state.logVariance + Math.log(inflation), state.effect);
    }

    /** The square root of each innovation's precision. */
    private double[] roots(NoiseDraw draw) {
        double halfNu = 0.5 / draw.strength(HEAVY_TAILED);
        return tabulate(
                SIZE,
                i -> !draw.has(HEAVY_TAILED)
                        ? 1
                        : random.nextDouble() < draw.outlierShare()
                                ? Math.abs(random.nextGaussian()) / Math.sqrt(WILD_VARIANCE)
                                : Math.sqrt(Variates.gamma(halfNu, random) / halfNu));
    }

    private static State integrate(double[] y, Knots knots, RealMatrix whitening, double r, double g) {
        RealMatrix design = StatedWalk.design(knots, X, Z, g, r);
        double[] prior = tabulate(design.getColumnDimension(), column -> column < 3 ? 0 : 1);
        RealMatrix whitened = whitening.multiply(design);
        LUDecomposition posterior = new LUDecomposition(
                whitened.transposeMultiply(whitened).add(MatrixUtils.createRealDiagonalMatrix(prior)), 0);
        double[] innovations = whitening.operate(y);
        double[] projection = whitened.preMultiply(innovations);
        double[] mean =
                posterior.getSolver().solve(new ArrayRealVector(projection)).toArray();
        double misfit = Moments.dot(innovations, innovations) - Moments.dot(projection, mean);
        double logEvidence = Math.log(new LUDecomposition(whitening, 0).getDeterminant())
                - Math.log(posterior.getDeterminant()) / 2
                - DEGREES * Math.log(misfit) / 2;
        return new State(
                knots.size(),
                NoiseDraw.PLAIN,
                logEvidence,
                Math.log(misfit / 2) - Gamma.digamma(DEGREES / 2.0),
                mean[2]);
    }
}
