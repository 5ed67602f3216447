package org.barsplines.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QValuesTest {
    /** The figures are those of p.adjust(p, "BH") in R 4.2.2. */
    @Test
    void agreesWithROnTiesAndMissingTests() {
        double[] p = {0.041, 0.0001, Double.NaN, 0.6, 0.008, 0.039, 0.039, 1, 0.042, 0.205, 0.074};
        double[] q = {0.07, 0.001, Double.NaN, 0.666666666666667, 0.04, 0.07, 0.07, 1, 0.07, 0.25625, 0.105714285714286
        };
        assertThat(QValues.of(p)).containsExactly(q, within(1e-14));
    }
}
