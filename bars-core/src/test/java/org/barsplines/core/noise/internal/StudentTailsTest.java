package org.barsplines.core.noise.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.hipparchus.distribution.continuous.CauchyDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudentTailsTest {
    @ParameterizedTest
    @CsvSource({"1.1,0.3", "4,0", "4,0.02", "30,0.000001", "2000,0.02"})
    void rowsHaveTheDensityOfTMixedWithAWideCauchy(double nu, double share) {
        StudentTails tails = new StudentTails(
                NoiseDraw.PLAIN.with(Noise.HEAVY_TAILED, 1 / nu).withOutlierShare(share));
        double sigma = 3;
        double[] scores = {0, 1e-4, 0.5, 1, 2, 2.01, 5, 7, 12, 44, 45, 1e3, 1e9};
        double[] squares = new double[scores.length];
        double expected = 0;
        for (int i = 0; i < scores.length; i++) {
            squares[i] = Math.pow(sigma * scores[i], 2);
            expected += Math.log(((1 - share) * new TDistribution(nu).density(scores[i])
                            + share * new CauchyDistribution(0, 5).density(scores[i]))
                    / sigma);
        }
        assertThat(tails.logDensity(squares, sigma * sigma)).isCloseTo(expected, within(1e-8));
    }
}
