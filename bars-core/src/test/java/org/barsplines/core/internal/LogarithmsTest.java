package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LogarithmsTest {
    @Test
    void itKeepsItsDigitsFromZeroToOne() {
        double[] x = DoubleStream.concat(
                        DoubleStream.of(0, 1, Math.nextDown(1.0), 1 / 256.0, Math.nextDown(1 / 256.0), 1e-300),
                        new SplittableRandom(1).doubles(5000, -12, 0).map(Math::exp))
                .toArray();
        double[] logs = new double[x.length];
        Logarithms.ofOnePlus(x, logs, x.length);
        for (int i = 0; i < x.length; i++) {
            assertThat(Logarithms.ofOnePlus(x[i])).isCloseTo(Math.log1p(x[i]), within(2e-13 * x[i]));
            assertThat(logs[i]).isCloseTo(Math.log1p(x[i]), within(2e-13 * x[i]));
        }
        assertThat(Logarithms.ofOnePlus(Double.NaN)).isNaN();
    }
}
