package org.barsplines.bench.jmh;

import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The pieces of a step whose cost depends on k alone. */
@SuppressWarnings("NullAway.Init")
public class AlgebraBenchmark extends Microbenchmark {
    @Param({"8", "32"})
    int knots;

    private final double[] grid = new Domain(0, 1).grid(500);
    private Knots set;
    private Spline spline;
    private BandMatrix band;

    @Setup
    public void setUp() {
        set = Knots.evenlySpaced(knots);
        spline = Spline.of(new Domain(0, 1), set, random.doubles(knots + 2).toArray());
        band = new NormalEquations(new MomentTree(grid, null), Basis.NATURAL, set, null).gram();
    }

    @Benchmark
    public Object basis() {
        return new SplineBasis(set);
    }

    @Benchmark
    public double[] valuesAt500Points() {
        return spline.values(grid);
    }

    @Benchmark
    public @Nullable Object bandedCholesky() {
        return band.factor();
    }
}
