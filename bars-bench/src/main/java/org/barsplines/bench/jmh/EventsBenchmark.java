package org.barsplines.bench.jmh;

import java.util.function.Supplier;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A step on event times, whose cost should not grow with their number. */
@SuppressWarnings("NullAway.Init")
public class EventsBenchmark extends Microbenchmark {
    @Param({"1000", "1000000"})
    int events;

    private Supplier<Scored<Knots>> chain;

    @Setup
    public void setUp() {
        double[] times = random.doubles(events)
                .map(u -> random.nextInt(3) > 0 ? u : 0.5 + 0.04 * random.nextGaussian())
                .toArray();
        chain = Workloads.chain(PoissonBars.builder().build().model(EventTimes.of(times, 0, 1)), 8, random);
    }

    @Benchmark
    public Object step() {
        return chain.get();
    }
}
