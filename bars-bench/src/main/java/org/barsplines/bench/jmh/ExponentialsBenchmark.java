package org.barsplines.bench.jmh;

import org.barsplines.core.internal.Exponentials;
import org.openjdk.jmh.annotations.Benchmark;

/** The vectorised exponential beside the plain one. It is in this package to reach the former. */
public class ExponentialsBenchmark extends Microbenchmark {
    private final double[] x = random.doubles(1000, -3, 3).toArray();
    private final double[] values = new double[x.length];

    @Benchmark
    public double[] vectorised() {
        System.arraycopy(x, 0, values, 0, x.length);
        Exponentials.inPlace(values, 0, values.length);
        return values;
    }

    @Benchmark
    public double[] plain() {
        for (int i = 0; i < x.length; i++) {
            values[i] = Math.exp(x[i]);
        }
        return values;
    }
}
