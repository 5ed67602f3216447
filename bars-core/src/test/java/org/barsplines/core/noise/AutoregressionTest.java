package org.barsplines.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.noise.Noise.CORRELATED;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Design;
import org.barsplines.core.testing.Dense;
import org.barsplines.core.testing.SecondOrder;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The covariance that a filter stands for. */
class AutoregressionTest {
    private static Gaps gaps(double... x) {
        return Gaps.of(Design.of(x, null));
    }

    private static RealMatrix covariance(Filter filter) {
        RealMatrix whitening =
                Dense.whitening(tabulate(filter.size(), i -> i), tabulate(filter.size(), i -> 1), filter);
        return MatrixUtils.inverse(whitening.transposeMultiply(whitening));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, 0, 1.5})
    void onEvenXTheCorrelationIsAPowerOfRho(double parameter) {
        Gaps gaps = gaps(1, 2, 3, 4, 5, 6);
        double[] parameters = tabulate(CORRELATED.dimension(gaps), i -> i == 0 ? parameter : 0);
        RealMatrix covariance = covariance(CORRELATED.filter(parameters, gaps));
        for (int row = 0; row < 6; row++) {
            int i = row;
            assertThat(covariance.getRow(i))
                    .containsExactly(
                            tabulate(6, j -> Math.pow(CORRELATED.strength(parameters), Math.abs(i - j))), within(1e-9));
        }
    }

    @Test
    void onUnevenAndTiedXTheVarianceIsConstantAndTheCorrelationFallsWithTheGap() {
        Gaps gaps = gaps(0, 0, 1, 1, 1.3, 1.3, 2.3, 2.3, 5, 5, 6, 6, 7, 7, 8, 8);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] parameters = Variates.normals(CORRELATED.dimension(gaps), random);
            Filter filter = CORRELATED.filter(parameters, gaps);
            RealMatrix correlation = covariance(filter).scalarMultiply(1 / filter.variance());
            double rho = CORRELATED.strength(parameters);
            assertThat(filter.variance()).isGreaterThan(1);
            assertThat(tabulate(8, i -> correlation.getEntry(i, i))).containsExactly(tabulate(8, i -> 1), within(1e-7));
            assertThat(correlation.getEntry(0, 1)).isCloseTo(rho, within(1e-7));
            assertThat(correlation.getEntry(6, 7)).isCloseTo(rho, within(1e-7));
            assertThat(correlation.getEntry(1, 2) / rho).isGreaterThan(1);
            assertThat(correlation.getEntry(3, 4) / rho).isStrictlyBetween(0.0, 1.0);
        }
    }

    @Test
    void onEvenXASecondOrderIsStationaryAndActsAsItsWeightsSay() {
        Filter filter = CORRELATED.filter(new double[] {0.3, 2}, gaps(1, 2, 3, 4, 5, 6, 7));
        RealMatrix whitening = Dense.whitening(tabulate(7, i -> i), tabulate(7, i -> 1), filter);
        double[] series = tabulate(7, i -> Math.sin(i * i + 1));
        assertThat(filter.lags()).isEqualTo(2);
        assertThat(tabulate(7, i -> covariance(filter).getEntry(i, i)))
                .containsExactly(tabulate(7, i -> 1), within(1e-9));
        assertThat(filter.apply(series)).containsExactly(whitening.operate(series), within(1e-12));
        assertThat(filter.logDeterminant())
                .isCloseTo(Math.log(new LUDecomposition(whitening).getDeterminant()), within(1e-12));
    }

    @Test
    void monthsCountAsEvenlySpacedUnlessOneIsMissing() {
        assertThat(gaps(0, 31, 59, 90, 120, 151).areEven()).isTrue();
        assertThat(gaps(0, 31, 59, 120, 151).areEven()).isFalse();
    }

    @Test
    void twoFiltersInOneDoWhatTheyDoInTurn() {
        Gaps gaps = gaps(0, 1, 1.3, 2.3, 5, 6);
        Filter first = CORRELATED.filter(tabulate(CORRELATED.dimension(gaps), i -> 0.4 - i), gaps);
        Filter second = new SecondOrder().filter(new double[] {1, -1}, gaps);
        double[] series = tabulate(6, i -> Math.sin(i * i + 1));
        assertThat(first.then(second).apply(series)).containsExactly(second.apply(first.apply(series)), within(1e-12));
        assertThat(first.then(second).logDeterminant())
                .isCloseTo(first.logDeterminant() + second.logDeterminant(), within(1e-12));
    }
}
