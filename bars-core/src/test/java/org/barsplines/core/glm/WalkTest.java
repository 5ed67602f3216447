package org.barsplines.core.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of the penalty against differences of its value, which are exact for a quadratic. */
class WalkTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double[] unit(int size, int... indices) {
        double[] vector = new double[size];
        for (int index : indices) {
            vector[index]++;
        }
        return vector;
    }

    private static double precision(Walk walk, int size, int row, int column) {
        return walk.value(unit(size, row, column)) - walk.value(unit(size, row)) - walk.value(unit(size, column));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 7})
    void theBandGradientAndSlopeAreThoseOfTheValue(int knots) {
        int size = knots + 2;
        Walk walk = new Walk(Knots.of(random.doubles(knots).toArray()), 0.4, 0.02);
        double[] coefficients = Variates.normals(size, random);
        double[] band = new double[4 * size];
        double[] gradient = new double[size];
        walk.addPrecision(band);
        walk.addGradient(coefficients, gradient);

        for (int row = 0; row < size; row++) {
            double pull = 0;
            for (int column = 0; column < size; column++) {
                double expected = precision(walk, size, row, column);
                int apart = Math.abs(row - column);
                assertThat(apart < 4 ? band[4 * Math.min(row, column) + apart] : 0)
                        .isCloseTo(expected, within(1e-10));
                pull -= expected * coefficients[column];
            }
            assertThat(gradient[row]).isCloseTo(pull, within(1e-10));
            assertThat(walk.slope(coefficients, unit(size, row), row, row)).isCloseTo(pull, within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theNoiseHasThePrecisionAsItsCovariance(int apart) {
        int size = 7;
        int draws = 200_000;
        Walk walk = new Walk(Knots.evenlySpaced(size - 2), 0.4, 0.02);
        double sum = 0;
        for (int draw = 0; draw < draws; draw++) {
            double[] noise = new double[size];
            walk.addNoise(noise, random);
            sum += noise[2] * noise[2 + apart];
        }
        double error = Math.sqrt(2.0 / draws) * precision(walk, size, 3, 3);
        assertThat(sum / draws).isCloseTo(precision(walk, size, 2, 2 + apart), within(4 * error));
    }
}
