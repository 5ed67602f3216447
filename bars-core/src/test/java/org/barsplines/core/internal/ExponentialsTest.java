package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.spline.Domain;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
    @Test
    void agreesWithThePlainFunctionAndLeavesTheRestAlone() {
        double[] x = new Domain(-20, 20).grid(2001);
        double[] values = x.clone();
        Exponentials.inPlace(values, 1, 2000);
        for (int i = 1; i < 2000; i++) {
            assertThat(values[i]).isCloseTo(Math.exp(x[i]), withinPercentage(1e-10));
        }
        assertThat(List.of(values[0], values[2000])).containsExactly(-20.0, 20.0);
    }

    @Test
    void underflowsAndOverflows() {
        double[] values = Arrays.copyOf(new double[] {-1e9, Double.NEGATIVE_INFINITY, 800, 1e300, Double.NaN}, 100);
        Exponentials.inPlace(values, 0, 100);
        assertThat(values).startsWith(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, 1);
    }

    @Test
    void aSingleValueAgreesWithTheLibraryOverTheWholeRange() {
        for (double x = -690; x < 690; x += 0.37) {
            assertThat(Exponentials.of(x) / Math.exp(x)).isCloseTo(1, within(1e-12));
        }
        assertThat(new double[] {Exponentials.of(-800), Exponentials.of(800), Exponentials.of(Double.NaN)})
                .containsExactly(0, Double.POSITIVE_INFINITY, Double.NaN);
    }
}
