package org.barsplines.core.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Estimate;
import org.junit.jupiter.api.Test;

class DenseEstimatesTest {
    private static Estimate exact(double x) {
        double mean = Math.sin(20 * x) + (x > 0.31234 ? 5 : 0) + (Math.abs(x - 0.7) < 2e-5 ? 9 : 0);
        return new Estimate(mean, mean - 0.01, mean + 0.01);
    }

    @Test
    void interpolationFollowsJumpsAndMarkedSpikes() {
        double[] x = new SplittableRandom(1).doubles(400_000).toArray();
        AtomicInteger evaluated = new AtomicInteger();
        List<Estimate> estimates = DenseEstimates.at(x, new double[] {0.7}, points -> {
            evaluated.addAndGet(points.length);
            return Arrays.stream(points).mapToObj(DenseEstimatesTest::exact).toList();
        });
        double worst = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(estimates.get(i).mean() - exact(x[i]).mean()))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(0.01 * 0.02);
        assertThat(evaluated.get()).isLessThan(10_000);
    }
}
