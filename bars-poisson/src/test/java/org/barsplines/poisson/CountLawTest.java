package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.barsplines.core.glm.Family;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountLawTest {
    private final double[] counts = {0, 7.1, 3, 40};
    private final double[] exposures = {1, 2, 0.5, 3};
    private final double[] eta = {1, 2.5, -1, 0.7};

    /** A θ of 0 stands for Poisson counts. The saddlepoint, beyond 40, is the only approximation. */
    @ParameterizedTest
    @CsvSource({"0,0.2", "0,30", "0,900", "1,3", "1,200", "4,45", "50,600"})
    void probabilitiesAgreeWithDirectSums(int theta, double mean) {
        CountLaw law = new CountLaw(theta == 0 ? 0 : 1.0 / theta);
        IntToDoubleFunction exact = theta == 0
                ? new PoissonDistribution(mean)::logProbability
                : new PascalDistribution(theta, theta / (theta + mean))::logProbability;
        NormalDistribution normal = new NormalDistribution();
        double below = 0;
        for (int count = 0; below < 1 - 1e-6; count++) {
            double log = exact.applyAsDouble(count);
            double probability = below + 0.3 * Math.exp(log);
            assertThat(law.logConstant(count, 2) + law.logKernel(count, 2, Math.log(mean / 2), new double[2]))
                    .isCloseTo(log, within(1e-8));
            assertThat(law.probability(count, 2, Math.log(mean / 2), 0.3))
                    .isCloseTo(probability, within(count <= 40 ? 1e-8 : 0.005));
            if (probability > 1e-8) {
                assertThat(law.score(count, 2, Math.log(mean / 2), 0.3))
                        .isCloseTo(normal.inverseCumulativeProbability(probability), within(0.03));
            }
            below += Math.exp(log);
        }
    }

    @Test
    void scoresStayFiniteFarOutInEitherTail() {
        assertThat(new CountLaw(0).score(0, 5000, 0, 0.5)).isBetween(-110.0, -90.0);
        assertThat(new CountLaw(0).score(30, 1e-300, 0, 0.5)).isBetween(100.0, 300.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 100_000})
    void theFamilyDiffersFromPoissonsByTheLikelihoodRatio(int theta) {
        double[] whole = {0, 7, 3, 40};
        double ratio = 0;
        for (int row = 0; row < 4; row++) {
            double mean = exposures[row] * Math.exp(eta[row]);
            ratio += new PascalDistribution(theta, theta / (theta + mean)).logProbability((int) whole[row])
                    - new PoissonDistribution(mean).logProbability((int) whole[row]);
        }
        assertThat(logLikelihood(new CountLaw(1.0 / theta), whole) - logLikelihood(new CountLaw(0), whole))
                .isCloseTo(ratio, within(1e-6));
    }

    private double logLikelihood(CountLaw law, double[] whole) {
        Family family = law.of(whole, exposures);
        return family.evaluate(0, 1, eta, new double[4], new double[4])
                + family.evaluate(1, 4, eta, new double[4], new double[4])
                + Arrays.stream(whole).map(count -> law.logConstant(count, 1)).sum();
    }

    @Test
    void aLongStretchIsTheSumOfItsRows() {
        Family family = new CountLaw(1 / 3.0).of(tabulate(100, row -> row % 23), tabulate(100, row -> 1 + row % 3));
        double[] curve = tabulate(100, bin -> 3 * Math.sin(bin));
        double[][] whole = new double[2][100];
        double[][] singly = new double[2][100];
        double sum = 0;
        for (int bin = 0; bin < 100; bin++) {
            sum += family.evaluate(bin, bin + 1, curve, singly[0], singly[1]);
        }
        assertThat(family.evaluate(0, 100, curve, whole[0], whole[1])).isCloseTo(sum, within(1e-8));
        // A long stretch takes its exponentials by another routine, which rounds differently.
        assertThat(whole[0]).containsExactly(singly[0], within(1e-11));
        assertThat(whole[1]).containsExactly(singly[1], within(1e-11));
    }

    @Test
    void theFamilysDerivativesAgreeWithDifferences() {
        Family family = new CountLaw(1 / 3.0).of(counts, exposures);
        double[] gradient = new double[4];
        double[] curvature = new double[4];
        double middle = family.evaluate(0, 4, eta, gradient, curvature);
        for (int index = 0; index < 4; index++) {
            int bin = index;
            double[] sides = tabulate(
                    2,
                    side -> family.evaluate(
                            0,
                            4,
                            tabulate(4, i -> eta[i] + (i == bin ? (2 * side - 1) * 1e-3 : 0)),
                            new double[4],
                            new double[4]));
            assertThat(gradient[bin]).isCloseTo((sides[1] - sides[0]) / 2e-3, within(1e-5));
            assertThat(curvature[bin]).isCloseTo((2 * middle - sides[0] - sides[1]) / 1e-6, within(1e-5));
        }
    }
}
