package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventSumsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 5, 1000, 200_000})
    void agreeWithDirectSumsOnStretchesOfEveryLength(int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[] positions =
                random.doubles(count).map(u -> u < 0.01 ? 1 : u * u).sorted().toArray();
        EventSums sums = new EventSums(positions);
        for (int i = 0; i < 200; i++) {
            double left = i == 0 ? 0 : random.nextDouble();
            double right = i == 0 ? 1 : Math.min(1, left + Math.pow(10, -5 * random.nextDouble()));
            double[] inside = Arrays.stream(positions)
                    .filter(t -> t >= left && (t < right || right == 1))
                    .toArray();
            for (int power = 0; power < 4; power++) {
                int p = power;
                assertThat(sums.between(left, right)[power])
                        .isCloseTo(
                                Arrays.stream(inside)
                                        .map(t -> Math.pow(t - (left + right) / 2, p))
                                        .sum(),
                                within(1e-6 * Math.pow(right - left, p)));
            }
        }
    }
}
