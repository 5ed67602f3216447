package org.barsplines.bench.jmh;

import org.barsplines.bench.study.LabelledTraces;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.noise.Noise;
import org.barsplines.msim.Msim;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A whole MSIM sweep over 100 curves of two shapes. */
@SuppressWarnings("NullAway.Init")
public class MsimBenchmark extends Microbenchmark {
    @Param({"101", "404", "1616"})
    int pointsPerCurve;

    @Param({"false", "true"})
    boolean correlated;

    private Chain<?> chain;

    @Setup
    public void setUp() {
        chain = Msim.builder()
                .shapes(2)
                .noise(correlated ? Noise.of(Noise.CORRELATED) : Noise.plain())
                .build()
                .chain(LabelledTraces.peaks(100, pointsPerCurve, random).traces(), random);
        chain.endWarmup();
    }

    @Benchmark
    public double step() {
        return chain.advance(random);
    }
}
