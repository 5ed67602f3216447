package org.barsplines.msim;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.spline.Domain;
import org.junit.jupiter.api.Test;

/** The step on each shape is checked with bars-normal's likelihood. */
class MsimContractsTest {
    @Test
    void seedsReproduce() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new Domain(-3, 3).grid(25);
        List<Trace> traces = IntStream.range(0, 6)
                .mapToObj(i -> Trace.of(
                        "t" + i,
                        x,
                        Arrays.stream(x)
                                .map(at -> Math.exp(-Math.pow(at - i / 6.0, 2)) + 0.05 * random.nextGaussian())
                                .toArray()))
                .toList();
        SeedContract.assertReproducible(
                settings -> Msim.builder().shapes(2).settings(settings).build().fit(traces));
    }
}
