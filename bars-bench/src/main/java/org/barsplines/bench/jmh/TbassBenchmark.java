package org.barsplines.bench.jmh;

import java.util.Arrays;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.Tbass;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A TBASS move on Friedman's function, with its share of the Gibbs sweeps. */
@SuppressWarnings("NullAway.Init")
public class TbassBenchmark extends Microbenchmark {
    @Param({"1000", "10000"})
    int size;

    private Chain<Surface> chain;

    @Setup
    public void setUp() {
        double[][] x =
                Stream.generate(() -> random.doubles(5).toArray()).limit(size).toArray(double[][]::new);
        double[] y = Arrays.stream(x)
                .mapToDouble(at -> 10 * Math.sin(Math.PI * at[0] * at[1])
                        + 20 * Math.pow(at[2] - 0.5, 2)
                        + 10 * at[3]
                        + 5 * at[4]
                        + random.nextGaussian())
                .toArray();
        chain = Tbass.builder().build().chain(Inputs.ofRows(x), y);
    }

    @Benchmark
    public double step() {
        return chain.advance(random);
    }
}
