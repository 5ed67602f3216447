package org.barsplines.core.knots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.distribution.continuous.BetaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BetaKernelTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 5, 50, 20_000})
    void hasTheBetaDensity(double tau) {
        for (double source : new double[] {0.001, 0.1, 0.5, 0.97}) {
            double target = source * 1.01;
            assertThat(KnotKernel.beta(tau).density(target, source))
                    .isCloseTo(
                            new BetaDistribution(source * tau, (1 - source) * tau).density(target),
                            withinPercentage(1e-7));
        }
    }
}
