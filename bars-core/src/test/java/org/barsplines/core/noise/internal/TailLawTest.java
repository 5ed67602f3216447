package org.barsplines.core.noise.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailLawTest {
    /** Scores are interpolated to within 0.002, and the Normal density is below 0.4. */
    private static final double PROBABILITY_ERROR = 8e-4;

    private static final double[] VALUES = {-40, -3, -0.7, 0, 0.2, 1.5, 6};

    private static TailLaw law(double inverseNu, double share) {
        return TailLaw.of(NoiseDraw.PLAIN.with(Noise.HEAVY_TAILED, inverseNu).withOutlierShare(share));
    }

    @Test
    void withoutWildValuesItIsStudentsOrTheNormal() {
        for (double t : VALUES) {
            assertThat(law(0.25, 0).logDensity(t)).isCloseTo(new TDistribution(4).logDensity(t), within(1e-12));
            assertThat(TailLaw.of(NoiseDraw.PLAIN).logDensity(t))
                    .isCloseTo(new NormalDistribution().logDensity(t), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0.3,0", "0.02,0.01", "0.8,0.3"})
    void densityProbabilityScoreAndQuantileDescribeOneLaw(double inverseNu, double share) {
        TailLaw law = law(inverseNu, share);
        double step = 0.002;
        double area = 0;
        // On the scale of asinh t, even Cauchy's tails are short.
        for (int i = -10_000; i < 10_000; i++) {
            area += step * Math.cosh((i + 0.5) * step) * Math.exp(law.logDensity(Math.sinh((i + 0.5) * step)));
            double t = Math.sinh((i + 1) * step);
            if (i % 100 == 0 && area > 1e-4 && area < 1 - 1e-4) {
                assertThat(law.probability(t)).isCloseTo(area, within(PROBABILITY_ERROR));
                assertThat(new NormalDistribution().cumulativeProbability(law.score(t)))
                        .isCloseTo(area, within(PROBABILITY_ERROR));
                assertThat(law.quantile(area)).isCloseTo(t, within(0.01 * (1 + Math.abs(t))));
            }
        }
        assertThat(area).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0.3,0", "0.2,0.1"})
    void manyRowsHaveTheProductOfTheirDensities(double inverseNu, double share) {
        TailLaw law = law(inverseNu, share);
        assertThat(law.logDensity(Arrays.stream(VALUES).map(t -> 9 * t * t).toArray(), 9))
                .isCloseTo(
                        Arrays.stream(VALUES)
                                .map(t -> law.logDensity(t) - Math.log(3))
                                .sum(),
                        within(1e-9));
    }

    @Test
    void theChoicesOfWildRowsAddUpToTheMixture() {
        TailLaw law = law(0.2, 0.1);
        double[] squares = {0.3, 50};
        double sum = Arrays.stream(new int[][] {{}, {0}, {1}, {0, 1}})
                .mapToDouble(wild -> Math.exp(law.logDensity(squares, 2, wild)))
                .sum();
        assertThat(Math.log(sum)).isCloseTo(law.logDensity(squares, 2), within(1e-10));
    }

    /** For any scale mixture of Normals, the mean precision given t is −(ln f)′(t)/t. */
    @Test
    void drawnPrecisionsHaveTheMeanThatTheDensityImplies() {
        TailLaw law = law(0.2, 0.1);
        SplittableRandom random = new SplittableRandom(1);
        double[] values = {0.5, 3, 12};
        double[] squares = Arrays.stream(values).map(t -> 4 * t * t).toArray();
        Draws<double[]> precisions = MonteCarlo.repeat(
                20_000, () -> law.drawPrecisions(squares, 4, law.drawWild(squares, 4, random), random));
        for (int i = 0; i < values.length; i++) {
            int row = i;
            double t = values[i];
            MonteCarlo.assertMean(
                    "at " + t,
                    precisions.sample(drawn -> drawn[row]),
                    (law.logDensity(t - 1e-4) - law.logDensity(t + 1e-4)) / 2e-4 / t);
        }
    }
}
