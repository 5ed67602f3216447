package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Design;
import org.jspecify.annotations.Nullable;

/**
 * Observations in order of x, with their weights and ties. A {@link Filter} acts on the mean of each tie, and leaves
 * the departures from that mean alone, so the order within a tie means nothing.
 */
public final class Points {
    private static final double ROUNDING = 1e-12;

    public final Design design;
    public final Gaps gaps;

    /** The distinct x, on the unit interval. */
    public final double[] x;

    /** The first row of each distinct x, and last the number of rows. */
    public final int[] starts;

    /** Null if they are equal. */
    final double @Nullable [] weights;

    /** For each row, the square root of its weight. */
    public final double[] roots;

    /** For each distinct x, the square root of its rows' total weight. */
    final double[] tieRoots;

    /** Whether the distinct x are evenly spaced to within rounding, and equally weighted. */
    final boolean regular;

    /** The weights are in the design's order, and null if they are equal. */
    public Points(Design design, double @Nullable [] weights) {
        this(design, Gaps.of(design), design.distinctPositions(), starts(design.positions()), weights);
    }

    private Points(Design design, Gaps gaps, double[] x, int[] starts, double @Nullable [] weights) {
        this.design = design;
        this.gaps = gaps;
        this.x = x;
        this.starts = starts;
        this.weights = weights;
        roots = new double[design.size()];
        Arrays.setAll(roots, i -> weights == null ? 1 : Math.sqrt(weights[i]));
        tieRoots = gaps.hasTies() ? new double[x.length] : roots;
        for (int tie = 0; gaps.hasTies() && tie < x.length; tie++) {
            for (int i = starts[tie]; i < starts[tie + 1]; i++) {
                tieRoots[tie] += roots[i] * roots[i];
            }
            tieRoots[tie] = Math.sqrt(tieRoots[tie]);
        }
        double gap = (x[x.length - 1] - x[0]) / (x.length - 1);
        regular = IntStream.range(0, x.length)
                .allMatch(i -> Math.abs(x[i] - x[0] - i * gap) < ROUNDING && tieRoots[i] == tieRoots[0]);
    }

    private static int[] starts(double[] positions) {
        return IntStream.rangeClosed(0, positions.length)
                .filter(i -> i == 0 || i == positions.length || positions[i] != positions[i - 1])
                .toArray();
    }

    /** The same points under other weights. */
    public Points with(double[] others) {
        return new Points(design, gaps, x, starts, others);
    }

    public int size() {
        return roots.length;
    }

    /** The square root of a row's weight. */
    public double root(int row) {
        return roots[row];
    }

    public int tieOf(int row) {
        int found = gaps.hasTies() ? Arrays.binarySearch(starts, row) : row;
        return found >= 0 ? found : -found - 2;
    }

    /** A row's part in the mean of its tie; the squares of these add up to 1. */
    public double share(int row, int tie) {
        return roots[row] / tieRoots[tie];
    }

    /** For each tie, the sum of its rows' values times their shares. Without ties, that is the same array. */
    double[] pooled(double[] values) {
        if (!gaps.hasTies()) {
            return values;
        }
        double[] pooled = new double[x.length];
        for (int tie = 0; tie < x.length; tie++) {
            for (int i = starts[tie]; i < starts[tie + 1]; i++) {
                pooled[tie] += share(i, tie) * values[i];
            }
        }
        return pooled;
    }

    /** For each tie, the weighted mean of its rows' values. Without ties, that is the same array. */
    double[] averaged(double[] values) {
        if (!gaps.hasTies()) {
            return values;
        }
        double[] means = new double[x.length];
        for (int tie = 0; tie < x.length; tie++) {
            for (int i = starts[tie]; i < starts[tie + 1]; i++) {
                means[tie] += share(i, tie) * share(i, tie) * values[i];
            }
        }
        return means;
    }

    /** Each row's value times the root of its weight. */
    public double[] weighted(double[] values) {
        double[] weighted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            weighted[i] = roots[i] * values[i];
        }
        return weighted;
    }

    double[] unweighted(double[] values) {
        double[] plain = new double[values.length];
        Arrays.setAll(plain, row -> values[row] / roots[row]);
        return plain;
    }

    /** Applies a map of the ties' pooled values to the rows. */
    double[] throughTies(double[] values, UnaryOperator<double[]> map) {
        double[] pooled = pooled(values);
        double[] mapped = map.apply(pooled);
        if (!gaps.hasTies()) {
            return mapped;
        }
        double[] rows = new double[values.length];
        for (int tie = 0; tie < x.length; tie++) {
            for (int i = starts[tie]; i < starts[tie + 1]; i++) {
                rows[i] = values[i] + share(i, tie) * (mapped[tie] - pooled[tie]);
            }
        }
        return rows;
    }

    /** The innovations of weighted values; without a filter, the same array. */
    public double[] innovations(double[] weighted, @Nullable Filter filter) {
        return filter == null ? weighted : throughTies(weighted, filter::apply);
    }

    /** The filter of all the correlations that a draw has, if any. */
    public @Nullable Filter filter(Noise noise, NoiseDraw draw) {
        Filter all = null;
        for (NoiseKind kind : noise.kinds()) {
            if (kind instanceof Correlation correlation && draw.has(kind)) {
                Filter own = correlation.filter(draw.parameters(kind), gaps);
                Checks.require(
                        own.size() == x.length,
                        "the filter of %s noise must have a weight for each of the %d distinct x, but has %d",
                        kind.name(),
                        x.length,
                        own.size());
                all = all == null ? own : all.then(own);
            }
        }
        return all;
    }

    /** The root mean square of the noise, over that of the departures within ties. */
    public double inflation(@Nullable Filter filter) {
        return filter == null ? 1 : Math.sqrt(1 + (filter.variance() - 1) * x.length / size());
    }

    /** Whether a term's design is that of these points, so that neighbours in it are neighbours in the noise. */
    @SuppressWarnings("ReferenceEquality") // The curve in x is given the very same design.
    boolean runAlong(Design other) {
        return other == design;
    }
}
