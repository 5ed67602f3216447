package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.function.IntToDoubleFunction;
import org.barsplines.core.glm.Family;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountLawTest {
    private final PooledBins bins = new PooledBins(
            BinnedCounts.of(new double[] {2, 0, 1, 1, 3}, new double[] {0, 7, 3, 40, 3})
                    .withExposure(new double[] {1, 2, 0.5, 3, 1}),
            null);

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
            assertThat(law.logConstant(count) + law.logKernel(count, mean)).isCloseTo(log, within(1e-8));
            assertThat(law.probability(count, mean, 0.3)).isCloseTo(probability, within(count <= 40 ? 1e-8 : 0.005));
            if (probability > 1e-8) {
                assertThat(law.score(count, mean, 0.3))
                        .isCloseTo(normal.inverseCumulativeProbability(probability), within(0.03));
            }
            below += Math.exp(log);
        }
    }

    @Test
    void scoresStayFiniteFarOutInEitherTail() {
        assertThat(new CountLaw(0).score(0, 5000, 0.5)).isBetween(-110.0, -90.0);
        assertThat(new CountLaw(0).score(30, 1e-300, 0.5)).isBetween(100.0, 300.0);
    }

    private double logLikelihood(Family family) {
        return family.evaluate(0, 1, eta, new double[4], new double[4])
                + family.evaluate(1, 4, eta, new double[4], new double[4]);
    }

    /** Each row's log probability, with its part of the prior's half event. */
    private double direct(double excess) {
        CountLaw law = new CountLaw(excess);
        double sum = 0;
        for (int bin = 0; bin < 4; bin++) {
            for (int row = bins.starts[bin]; row < bins.starts[bin + 1]; row++) {
                double count = bins.rowCounts[row];
                double prior = CountsModel.PRIOR_EVENTS * bins.rowExposures[row] / 7.5;
                sum += law.logConstant(count)
                        + law.logKernel(count + prior, bins.rowExposures[row] * Math.exp(eta[bin]));
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"0.05", "3", "1e5"})
    void theFamilyDiffersFromPoissonsByTheLikelihoodRatio(double theta) {
        assertThat(logLikelihood(new NegativeBinomial(bins).at(theta))
                        - logLikelihood(new PoissonFamily(bins.counts, bins.exposures, CountsModel.PRIOR_EVENTS)))
                .isCloseTo(direct(1 / theta) - direct(0), within(1e-6));
    }

    @Test
    void aLongStretchOfTiedRowsIsTheSumOfItsBins() {
        PooledBins tied = new PooledBins(
                BinnedCounts.of(tabulate(700, row -> Math.floorDiv(row, 7)), tabulate(700, row -> row % 23)), null);
        Family family = new NegativeBinomial(tied).at(3);
        double[] curve = tabulate(100, bin -> 3 * Math.sin(bin));
        double[][] whole = new double[2][100];
        double[][] singly = new double[2][100];
        double sum = 0;
        for (int bin = 0; bin < 100; bin++) {
            sum += family.evaluate(bin, bin + 1, curve, singly[0], singly[1]);
        }
        assertThat(family.evaluate(0, 100, curve, whole[0], whole[1])).isCloseTo(sum, within(1e-8));
        assertThat(whole).isDeepEqualTo(singly);
    }

    @Test
    void theFamilysDerivativesAgreeWithDifferences() {
        Family family = new NegativeBinomial(bins).at(3);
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
