package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SortingTest {
    @Test
    void ordersLikeAStableSortWhateverTheKeys() {
        SplittableRandom random = new SplittableRandom(1);
        for (double[] keys : List.of(
                new double[0],
                new double[5],
                new double[] {Double.POSITIVE_INFINITY, 1, -Double.MAX_VALUE, 0, Double.MAX_VALUE},
                random.doubles(1000).toArray(),
                random.doubles(1000).map(u -> Math.rint(Math.pow(u, -4))).toArray())) {
            assertThat(Sorting.order(keys))
                    .isEqualTo(IntStream.range(0, keys.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> keys[i]))
                            .mapToInt(i -> i)
                            .toArray());
        }
    }
}
