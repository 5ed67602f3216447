package org.barsplines.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.testing.Fixtures;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplineTest {
    private static final Domain DOMAIN = new Domain(-3, 7);
    private final SplittableRandom random = new SplittableRandom(1);

    private Spline randomSpline(int knots) {
        return Spline.of(DOMAIN, Knots.of(random.doubles(knots).toArray()), Variates.normals(knots + 2, random));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 12})
    void isTheNaturalSplineThroughItsValuesAtTheKnots(int knots) {
        Spline spline = randomSpline(knots);
        double[] nodes =
                Fixtures.tabulate(knots + 2, i -> DOMAIN.fromUnit(spline.knots().edge(i)));
        double[] values = spline.values(nodes);
        UnivariateFunction other = knots == 0
                ? new LinearInterpolator().interpolate(nodes, values)
                : new SplineInterpolator().interpolate(nodes, values);
        for (double x : DOMAIN.grid(200)) {
            assertThat(spline.value(x)).isCloseTo(other.value(x), within(1e-9));
        }
        assertThat(spline.value(12)).isCloseTo(spline.value(7) + 5 * spline.slope(7), within(1e-9));
        assertThat(spline.slope(1)).isCloseTo((spline.value(1 + 1e-6) - spline.value(1 - 1e-6)) / 2e-6, within(1e-6));
    }

    @Test
    void noGridPointIsAboveThePeak() {
        for (int trial = 0; trial < 200; trial++) {
            Spline spline = randomSpline(trial % 9);
            Domain window = new Domain(-2, 8);
            double onGrid =
                    Arrays.stream(spline.values(window.grid(5000))).max().orElseThrow();
            assertThat(spline.value(spline.argMax(window))).isGreaterThanOrEqualTo(onGrid - 1e-12);
        }
    }

    @Test
    void findsAPeakThatLiesOnAKnot() {
        assertThat(Spline.of(DOMAIN, Knots.of(0.5), new double[] {0, 1, 0}).argMax(DOMAIN))
                .isCloseTo(2, within(1e-9));
    }

    @Test
    void knotsMustBeDistinctAndInside() {
        assertThat(Knots.of(0.7, 0.2).toArray()).containsExactly(0.2, 0.7);
        assertThat(Knots.of(0.2).replace(0, 0, 0.2)).isNull();
        assertThatThrownBy(() -> Knots.of(Double.NaN)).hasMessageContaining("strictly between");
    }
}
