package org.barsplines.bench.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barsplines.tbass.internal.algebra.BasisColumn;
import org.barsplines.tbass.internal.algebra.DenseGram;
import org.barsplines.tbass.internal.algebra.Gram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** X'VX in Java and through jblas, which sets the rule in DenseGram. */
@SuppressWarnings("NullAway.Init")
public class GramBenchmark extends Microbenchmark {
    @Param({"1000", "50000"})
    int rows;

    @Param({"20", "100"})
    int bases;

    @Param({"0.35", "0.7", "1"})
    double density;

    private final List<BasisColumn> columns = new ArrayList<>();
    private double[] weights;
    private double[] scratch;

    @Setup
    public void setUp() {
        weights = random.doubles(rows).toArray();
        scratch = new double[rows];
        for (int j = 0; j < bases; j++) {
            double[] values = random.doubles(rows)
                    .map(value -> Math.max(0, density - value))
                    .toArray();
            int[] support = new int[rows];
            columns.add(new BasisColumn(values, Arrays.copyOf(support, BasisColumn.findSupport(values, support))));
        }
    }

    @Benchmark
    public Object java() {
        return Gram.sparse(columns, weights, scratch);
    }

    @Benchmark
    public Object jblas() {
        return Objects.requireNonNull(DenseGram.ifAvailable(columns, weights));
    }
}
