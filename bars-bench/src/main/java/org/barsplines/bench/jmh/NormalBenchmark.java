package org.barsplines.bench.jmh;

import java.util.function.Supplier;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.normal.NormalBars;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A Normal step, and the moment query that is its only part to grow with n. */
@SuppressWarnings("NullAway.Init")
public class NormalBenchmark extends Microbenchmark {
    @Param({"200", "20000", "1000000"})
    int size;

    @Param({"8", "32"})
    int knots;

    private Supplier<Scored<Knots>> chain;
    private MomentTree tree;

    @Setup
    public void setUp() {
        chain = Workloads.chain(NormalBars.builder().build().model(Workloads.points(size, random)), knots, random);
        double[] x = new Domain(0, 1).grid(size);
        tree = new MomentTree(x, null, x);
    }

    @Benchmark
    public Object step() {
        return chain.get();
    }

    @Benchmark
    public double[] momentQuery() {
        int length = size / knots;
        int from = random.nextInt(size - length);
        return tree.over(from, from + length, (from + length / 2.0) / size);
    }
}
