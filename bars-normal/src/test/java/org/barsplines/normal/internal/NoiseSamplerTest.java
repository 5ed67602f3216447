package org.barsplines.normal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.noise.Noise.HEAVY_TAILED;
import static org.barsplines.core.noise.Noise.VARYING;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.noise.internal.TailLaw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.VariancePrior;
import org.barsplines.core.testing.Dense;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.SecondOrder;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Weighted;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The noise of fixed residuals, against draws from its prior that are weighted by a dense likelihood. */
class NoiseSamplerTest {
    private static final int SIZE = 12;
    private static final int SWEEPS = 25_000;
    private static final int PROPOSALS = 40_000;

    private static final double[] EVEN = tabulate(SIZE, i -> i / (SIZE - 1.0));
    private static final double[] UNEVEN_AND_TIED = {0, 0.1, 0.1, 0.13, 0.3, 0.4, 0.4, 0.4, 0.5, 0.55, 0.9, 1};
    private static final double[] WEIGHTS = tabulate(SIZE, i -> 0.5 + i % 3 / 2.0);

    private static final double[] SMOOTH = {0.9, 1.3, 0.7, 1.1, 0.2, -0.6, -1.2, -0.7, -1.4, -0.5, 0.6, 0.3};
    private static final double[] SPIKED = {0.3, -0.6, 0.1, 0.8, -0.2, 4.5, -0.4, 0.5, -0.9, 0.1, 0.4, -0.3};
    private static final double[] WIDENING = {0.3, -0.4, 0.2, 0.5, -0.3, 0.4, -0.7, 0.9, -1.1, 1.6, -1.2, 1.8};

    private final SplittableRandom random = new SplittableRandom(1);

    /** Proper, so that σ² can be drawn from it, and strong enough to matter. */
    private VariancePrior prior = new VariancePrior(8, 6);

    private double rounding;

    /** The variance is that of the innovations. */
    private record State(NoiseDraw noise, double variance) {}

    @Test
    void correlationOnEvenX() {
        assertAgrees(Noise.of(CORRELATED), EVEN, SMOOTH);
    }

    @Test
    void correlationOnUnevenAndTiedX() {
        assertAgrees(Noise.of(CORRELATED), UNEVEN_AND_TIED, SMOOTH);
    }

    @Test
    void heavyTails() {
        assertAgrees(Noise.of(HEAVY_TAILED), EVEN, SPIKED);
    }

    @Test
    @Tag("long")
    void varyingSpreadWhereThePriorWantsMoreVarianceThanTheResidualsHave() {
        prior = new VariancePrior(20, 50);
        assertAgrees(Noise.of(VARYING), EVEN, WIDENING);
    }

    @Test
    @Tag("long")
    void varyingSpreadWithHeavyTails() {
        assertAgrees(Noise.of(VARYING, HEAVY_TAILED), EVEN, SPIKED);
    }

    @Test
    void tiesWhoseMeansVaryFarMoreThanTheirRows() {
        double[] residuals = {2.4, 1.7, 1.1, 2.1, -1.6, -2.3, -1.2, 0.1, 2.3, 1.4, 1.9, 2.6};
        assertAgrees(Noise.of(CORRELATED, HEAVY_TAILED), tabulate(SIZE, i -> i / 2 / 5.0), residuals);
    }

    @Test
    void theSwitchesOfTwoCorrelations() {
        assertAgrees(Noise.among(CORRELATED, new SecondOrder()), EVEN, SMOOTH);
    }

    @Test
    void theSwitchesOfAllKindsTogether() {
        double[] mixed = {0.4, 0.9, 0.2, 0.5, -0.4, -0.9, -0.1, -1.1, 0.3, 0.8, 2.8, 1.2};
        assertAgrees(Noise.among(VARYING, HEAVY_TAILED, CORRELATED), UNEVEN_AND_TIED, mixed);
    }

    @Test
    @Tag("long")
    void theSwitchesOfTheKindsThatNeedRounding() {
        rounding = 0.15;
        assertAgrees(Noise.among(VARYING, HEAVY_TAILED), EVEN, SPIKED);
    }

    private void assertAgrees(Noise noise, double[] x, double[] residuals) {
        NormalNoise model =
                new NormalNoise(noise, new Points(Design.of(x, null), WEIGHTS), Design.of(x, null), rounding);
        Draws<State> chain = chain(model, residuals);
        Weighted<State> exact = new Weighted<>(fromPrior(model), state -> logWeight(model, x, residuals, state));
        exact.assertAgrees("ln σ²", chain, state -> Math.log(state.variance));
        exact.assertAgrees("(ln σ²)²", chain, state -> Math.pow(Math.log(state.variance), 2));
        for (NoiseKind kind : noise.kinds()) {
            if (!noise.isForced()) {
                ToDoubleFunction<State> on = state -> state.noise.has(kind) ? 1 : 0;
                exact.assertAgrees("P(" + kind + ")", chain, on);
                assertThat(exact.mean(on)).as("%s is both on and off", kind).isBetween(0.01, 0.99);
            }
            for (int index = 0; !kind.equals(VARYING) && index < model.dimension(kind); index++) {
                int j = index;
                ToDoubleFunction<State> parameter =
                        state -> state.noise.has(kind) ? state.noise.parameters(kind)[j] : 0;
                exact.assertAgrees(kind + " " + j, chain, parameter);
                exact.assertAgrees(kind + " " + j + " squared", chain, s -> Math.pow(parameter.applyAsDouble(s), 2));
            }
        }
        if (noise.kinds().contains(VARYING)) {
            for (double at : new double[] {0, 0.5, 1}) {
                exact.assertAgrees(
                        "ln σ(" + at + ")", chain, state -> Math.log(state.noise.relativeSigma(new double[] {at})[0]));
            }
        }
    }

    /** The sampler leaves the last draw of σ² to its caller. */
    private Draws<State> chain(NormalNoise model, double[] residuals) {
        NoiseSampler sampler = new NoiseSampler(model);
        NoiseState[] noise = {model.begin(model.noise.kinds())};
        Sampler<State> sweep = (state, generator) -> {
            noise[0] = sampler.update(noise[0], Math.sqrt(state.variance), residuals, prior, generator);
            double squares = Moments.dot(residuals, noise[0].precision().times(residuals))
                    + noise[0].roundingSquares()
                    + prior.squares();
            return new State(noise[0].draw(), variance(SIZE + prior.degrees(), squares));
        };
        State warm = MonteCarlo.chain(sweep, new State(noise[0].draw(), 1), 1, 200, random)
                .all()
                .get(0);
        sampler.endWarmup();
        return MonteCarlo.chain(sweep, warm, SWEEPS, 1, random);
    }

    private double variance(double degrees, double squares) {
        return squares / 2 / Variates.gamma(degrees / 2, random);
    }

    /** A kind that the data may choose is on in half of the draws, and the weight makes up for that. */
    private Draws<State> fromPrior(NormalNoise model) {
        return MonteCarlo.repeat(PROPOSALS, () -> {
            NoiseDraw draw = NoiseDraw.PLAIN;
            for (NoiseKind kind : model.noise.kinds()) {
                if (model.noise.isForced() || random.nextBoolean()) {
                    draw = kind.equals(VARYING)
                            ? draw.with(VARYING, 1)
                                    .withLogSigma(StatedWalk.logSigma(
                                            model.points.design.positions(), model.cells.resolution(), random))
                            : NoisePrior.with(model, draw, kind, random);
                }
            }
            return new State(draw, variance(prior.degrees(), prior.squares()));
        });
    }

    private double logWeight(NormalNoise model, double[] x, double[] residuals, State state) {
        Filter filter = model.points.filter(model.noise, state.noise);
        RealMatrix whitening = Dense.whitening(x, WEIGHTS, filter);
        double[] innovations = whitening.operate(residuals);
        double[] relative = state.noise.relativeSigma(x);
        TailLaw tails = TailLaw.of(state.noise);
        double sum = filter == null ? 0 : Math.log(new LUDecomposition(whitening).getDeterminant());
        for (int i = 0; i < SIZE; i++) {
            double scale = relative[i] * Math.sqrt(state.variance);
            double added = state.noise.isPlain() ? 0 : rounding * WEIGHTS[i];
            sum += tails.logDensity(Math.sqrt(innovations[i] * innovations[i] + added) / scale) - Math.log(scale);
            sum += filter == null ? Math.log(WEIGHTS[i]) / 2 : 0;
        }
        double odds = Noise.PRIOR_PROBABILITY / (1 - Noise.PRIOR_PROBABILITY);
        if (!model.noise.isForced() && state.noise.has(CORRELATED)) {
            sum += Math.log(3 / 7.0 / odds);
        }
        for (NoiseKind kind : model.noise.kinds()) {
            boolean on = state.noise.has(kind);
            sum += Math.log(model.noise.isForced() ? (on ? 1 : 0) : (on ? odds : 1));
        }
        return sum;
    }
}
