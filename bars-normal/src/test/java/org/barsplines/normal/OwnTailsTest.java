package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** An outsider's scale mixture as the noise of a curve. */
class OwnTailsTest {
    private static final NoiseKind CONTAMINATED = Noise.tails("contaminated", new Contaminated());

    /** One error in ten is five times as wide. The density lacks its constant. */
    private static final class Contaminated implements ScaleMixture {
        private static double part(double share, double residual, double scale) {
            return share * Math.exp(-Math.pow(residual / scale, 2) / 2) / scale + Double.MIN_NORMAL;
        }

        @Override
        public double logDensity(double[] residuals, double scale) {
            return Arrays.stream(residuals)
                    .map(r -> Math.log(part(0.9, r, scale) + part(0.1, r, 5 * scale)))
                    .sum();
        }

        @Override
        public void draw(
                double[] residuals, double scale, double[] precisions, double[] shifts, RandomGenerator random) {
            for (int i = 0; i < residuals.length; i++) {
                double wide = part(0.1, residuals[i], 5 * scale);
                precisions[i] = random.nextDouble() * (wide + part(0.9, residuals[i], scale)) < wide ? 0.04 : 1;
            }
        }
    }

    private static Observations line(int size, int outlierEvery) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new Domain(-1, 1).grid(size);
        double[] y = new double[size];
        Arrays.setAll(y, i -> 2 * x[i] + random.nextGaussian() + (i % outlierEvery == outlierEvery - 1 ? 7 : 0));
        return Observations.of(x, y);
    }

    @Test
    void aLinesPosteriorIsThatOfIntegration() {
        Observations data = line(16, 8);
        NormalFit fit = NormalBars.builder()
                .knots(SizePrior.uniform(0, 0))
                .noise(Noise.of(CONTAMINATED))
                .build()
                .fit(data);

        double[] sums = new double[3];
        double[] residuals = new double[data.x.length];
        for (double level : new Domain(-4, 5).grid(61)) {
            for (double slope : new Domain(-4, 9).grid(61)) {
                Arrays.setAll(residuals, i -> data.y[i] - level - slope * data.x[i]);
                for (double logSigma : new Domain(-2, 2.5).grid(41)) {
                    double weight = Math.exp(new Contaminated().logDensity(residuals, Math.exp(logSigma)));
                    sums[0] += weight;
                    sums[1] += weight * (level + slope);
                    sums[2] += weight * Math.exp(logSigma);
                }
            }
        }
        MonteCarlo.assertMean("the right end", fit.curve().at(1), sums[1] / sums[0]);
        MonteCarlo.assertMean("sigma", fit.sigma(), sums[2] / sums[0]);
    }

    @Test
    void theDataChooseItOnlyIfTheyHaveOutliers() {
        NormalBars bars = NormalBars.builder()
                .noise(Noise.among(CONTAMINATED, Noise.CORRELATED))
                .iterations(5000)
                .build();
        NormalFit spoilt = bars.fit(line(150, 12));

        assertThat(spoilt.noise().chosen()).containsExactly(CONTAMINATED);
        assertThat(spoilt.sigma().mean()).isCloseTo(1, within(0.25));
        assertThat(bars.fit(line(150, 1000)).noise().chosen()).isEmpty();
    }

    @Test
    void itsQuantilesComeFromItsDensity() {
        NoiseDraw draw = NoiseDraw.PLAIN.with(Noise.tails("t", ScaleMixture.studentT(3)), 1);

        assertThat(draw.quantile(0.975)).isCloseTo(3.182446, within(1e-4));
        assertThat(draw.quantile(0.001)).isCloseTo(-10.21453, within(1e-3));
    }

    @Test
    void lawsThatCannotServeAreRefused() {
        assertThatThrownBy(() -> Noise.tails("skew", ScaleMixture.quantile(0.9)))
                .hasMessageContaining("must be symmetric");
        assertThatThrownBy(() -> NormalBars.builder()
                        .noise(Noise.of(CONTAMINATED, Noise.HEAVY_TAILED))
                        .build()
                        .fit(line(20, 10)))
                .hasMessageContaining("only one law of tails");
    }
}
