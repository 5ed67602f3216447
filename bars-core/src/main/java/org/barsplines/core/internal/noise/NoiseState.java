package org.barsplines.core.internal.noise;

import java.util.Arrays;
import java.util.Objects;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.MomentTree;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.jspecify.annotations.Nullable;

/**
 * The noise with every row's precision drawn, so that it is Normal and a curve's coefficients can be integrated out.
 */
public final class NoiseState {
    /** That of a first-order autoregression with ρ = 0.8. */
    private static final double PERSISTENT_GAIN = 1 / 0.6;

    private final NormalNoise model;
    private final NoiseDraw draw;
    private final @Nullable Filter filter;
    private final double[] precisions;
    private final double logFactor;

    /** The log factor is what the tails and the spline of σ(x) add to {@link #logConstant}. */
    NoiseState(NormalNoise model, NoiseDraw draw, @Nullable Filter filter, double[] precisions, double logFactor) {
        this.model = model;
        this.draw = draw;
        this.filter = filter;
        this.precisions = precisions;
        this.logFactor = logFactor;
    }

    public NoiseDraw draw() {
        return draw;
    }

    /** Whether neighbours share so much of their noise that it could pass for a trend. */
    public boolean persists() {
        return filter != null && persists(filter, filter.logDeterminant());
    }

    static boolean persists(@Nullable Filter filter, double logDeterminant) {
        return filter != null
                && logDeterminant / filter.size() + Math.log(filter.variance()) / 2 > Math.log(PERSISTENT_GAIN);
    }

    /** The columns, which are in order of x, under this noise. Their tree helps if the rows have no weights. */
    public Whitened whiten(double[][] columns, @Nullable MomentTree unweighted) {
        return new Whitened(model.points, filter, precisions, columns, unweighted);
    }

    /** Qv, for the precision Q of the rows' noise at σ = 1, with the user's weights in it. */
    public double[] precisionTimes(double[] values) {
        Points points = model.points;
        double[] innovations = points.innovations(points.weighted(values), filter);
        Arrays.setAll(innovations, i -> precisions[i] * innovations[i]);
        return points.weighted(filter == null ? innovations : points.throughTies(innovations, this::transposed));
    }

    private double[] transposed(double[] innovations) {
        Filter weights = Objects.requireNonNull(filter);
        double[] series = new double[innovations.length];
        for (int lag = 0; lag <= weights.lags(); lag++) {
            for (int i = lag; i < series.length; i++) {
                series[i - lag] += weights.weight(lag, i) * innovations[i];
            }
        }
        return series;
    }

    /** What the rounding adds to a residual sum of squares. */
    public double roundingSquares() {
        return model.roundingSquares(filter, precisions);
    }

    /** The root mean square of the noise, over σ. */
    public double inflation() {
        return model.points.inflation(filter);
    }

    /**
     * What to add to a curve's score so that it compares, roughly, with one under other noise. No acceptance ratio
     * depends on it.
     */
    public double logConstant() {
        return (filter == null ? 0 : filter.logDeterminant())
                + LogSums.logProduct(precisions) / 2
                + model.logCharge(draw)
                + logFactor;
    }
}
