package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LogarithmsTest {
    @Test
    void itKeepsItsDigitsFromZeroToOne() {
        DoubleStream.concat(
                        DoubleStream.of(0, 1, Math.nextDown(1.0), 1 / 256.0, Math.nextDown(1 / 256.0), 1e-300),
                        new SplittableRandom(1).doubles(5000, -12, 0).map(Math::exp))
                .forEach(x -> assertThat(Logarithms.ofOnePlus(x)).isCloseTo(Math.log1p(x), within(2e-13 * x)));
        assertThat(Logarithms.ofOnePlus(Double.NaN)).isNaN();
    }
}
