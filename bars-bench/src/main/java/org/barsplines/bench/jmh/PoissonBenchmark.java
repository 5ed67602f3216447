package org.barsplines.bench.jmh;

import java.util.function.Supplier;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.barsplines.poisson.PoissonBars;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A Poisson step, IRLS from a flat start, and a draw of the coefficients. */
@SuppressWarnings("NullAway.Init")
public class PoissonBenchmark extends Microbenchmark {
    @Param({"110", "10000"})
    int size;

    @Param({"8", "32"})
    int knots;

    private Supplier<Scored<Knots>> chain;
    private Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood;
    private Scored<Knots> start;

    @Setup
    public void setUp() {
        CurveModel<Scored<Knots>> model = PoissonBars.builder().build().model(Workloads.counts(size, random));
        chain = Workloads.chain(model, knots, random);
        likelihood = model.newLikelihood();
        start = chain.get();
    }

    @Benchmark
    public Object step() {
        return chain.get();
    }

    @Benchmark
    public @Nullable Object irlsFromFlat() {
        return likelihood.score(start.structure());
    }

    @Benchmark
    public Object exactDraw() {
        return likelihood.draw(start, random);
    }
}
