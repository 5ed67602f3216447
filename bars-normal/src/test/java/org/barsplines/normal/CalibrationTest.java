package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.noise.Noise.HEAVY_TAILED;
import static org.barsplines.core.noise.Noise.VARYING;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Truths;
import org.barsplines.normal.internal.NoisePrior;
import org.barsplines.normal.internal.NormalNoise;
import org.junit.jupiter.api.Tag;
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
    private final NormalNoise noise = new NormalNoise(blank.noise(), blank.noise.points, blank.design(), 0);

    @Test
    void theTruthIsOneMorePosteriorDraw() {
        assertCalibrated(SETS / 4, UnaryOperator.identity(), 1);
    }

    @Test
    @Tag("long")
    void soItIsInALargerStudy() {
        assertCalibrated(SETS, UnaryOperator.identity(), 1);
    }

    @Test
    @Tag("long")
    void aFactorOfTwoLostFromTheHastingsTermIsNoticed() {
        assertThatThrownBy(() -> assertCalibrated(SETS / 4, Truths::favouringBirths, 1))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    @Tag("long")
    void aWrongPriorOnTheCoefficientsIsNoticed() {
        assertThatThrownBy(() -> assertCalibrated(SETS / 4, UnaryOperator.identity(), 0))
                .isInstanceOf(AssertionError.class);
    }

    /** The gain multiplies the simulated curves. */
    private void assertCalibrated(int sets, UnaryOperator<Proposal<Knots>> change, double gain) {
        Truths truths = new Truths(MonteCarlo.repeat(sets, () -> {
            SplineDraw truth = fromPrior(gain);
            return new Truths.Outcome(
                    truth, new Sweeps(2500, 100, 40).byDefault(model(simulate(truth)), change, random), 1);
        }));
        truths.assertMean("ln k", draw -> Math.log1p(draw.spline().knots().size()));
        truths.assertMean("ρ", draw -> draw.noise().strength(CORRELATED));
        for (NoiseKind kind : blank.noise().kinds()) {
            truths.assertMean("P(" + kind.name() + ")", draw -> draw.noise().has(kind) ? 1 : 0);
        }
        truths.assertRanks("σ", draw -> draw.parameter(0));
        truths.assertRanks("f(0)", draw -> draw.spline().value(0));
        truths.assertRanks("f(0.4)", draw -> draw.spline().value(0.4));
    }

    private static NormalModel model(double[] y) {
        return (NormalModel) NormalBars.builder().build().model(Observations.of(X, y));
    }

    private SplineDraw fromPrior(double gain) {
        Knots knots = StatedKnotPrior.draw(random);
        double g = StatedWalk.drawG(SIZE, random);
        if (g > LARGEST_G || blank.newLikelihood().score(knots) == null) {
            return fromPrior(gain);
        }
        return new SplineDraw(StatedWalk.free(knots, gain * gain * g, 1.0 / SIZE, random), 1)
                .withNoise(noiseFromPrior());
    }

    private NoiseDraw noiseFromPrior() {
        NoiseDraw draw = NoiseDraw.PLAIN;
        draw = random.nextDouble() < 0.3 ? NoisePrior.with(noise, draw, CORRELATED, random) : draw;
        draw = random.nextDouble() < 0.07 ? NoisePrior.with(noise, draw, HEAVY_TAILED, random) : draw;
        return random.nextDouble() < 0.07
                ? draw.with(VARYING, 1).withLogSigma(StatedWalk.logSigma(X, NoisePrior.resolution(noise), random))
                : draw;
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
