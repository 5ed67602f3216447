package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogSumsTest {
    @ParameterizedTest
    @CsvSource({"0,0,1", "3,-1,1", "1001,-1,1", "1002,0,60", "1003,-60,0", "1000,-150,150"})
    void aProductIsTheSumOfItsLogarithmsHoweverLargeItsFactors(int count, double leastPower, double mostPower) {
        double[] values = new SplittableRandom(1)
                .doubles(count, leastPower, mostPower)
                .map(power -> Math.pow(10, power))
                .toArray();
        assertThat(LogSums.logProduct(values))
                .isCloseTo(Arrays.stream(values).map(Math::log).sum(), within(1e-8));
        assertThat(LogSums.logProduct(1, 0.3, values))
                .isCloseTo(Arrays.stream(values).map(v -> Math.log1p(0.3 * v)).sum(), within(1e-8));
    }

    @Test
    void aFactorOfZeroOrNaNIsNotLost() {
        assertThat(LogSums.logProduct(new double[] {2, 0, 3, 4, 5})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(LogSums.logProduct(new double[] {2, Double.NaN, 3, 4, 5})).isNaN();
    }
}
