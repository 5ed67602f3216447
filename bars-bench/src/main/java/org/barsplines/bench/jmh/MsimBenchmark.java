package org.barsplines.bench.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.spline.Domain;
import org.barsplines.msim.Msim;
import org.barsplines.msim.Trace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A whole MSIM sweep over 100 curves of two shapes. */
@SuppressWarnings("NullAway.Init")
public class MsimBenchmark extends Microbenchmark {
    @Param({"101", "404", "1616"})
    int pointsPerCurve;

    private Chain<?> chain;

    @Setup
    public void setUp() {
        double[] x = new Domain(0, 2).grid(pointsPerCurve);
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            double peak = random.nextDouble(0.7, 1.2);
            double rise = i % 2 == 0 ? 0.16 : 0.1;
            traces.add(Trace.of(
                    "c" + i,
                    x,
                    Arrays.stream(x)
                            .map(at -> Math.exp(-Math.pow((at - peak) / (at < peak ? rise : 0.32 - rise), 2) / 2)
                                    + 0.1 * random.nextGaussian())
                            .toArray()));
        }
        chain = Msim.builder().shapes(2).build().chain(traces, random);
        chain.endWarmup();
    }

    @Benchmark
    public double step() {
        return chain.advance(random);
    }
}
