package org.barsplines.normal.internal;

import org.barsplines.core.internal.LogSums;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.internal.MomentTree;
import org.jspecify.annotations.Nullable;

/**
 * The noise with every row's precision drawn, so that it is Normal and a curve's coefficients can be integrated out.
 */
public final class NoiseState {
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

    /** The columns, which are in order of x, under this noise. Their tree helps if the rows have no weights. */
    public Whitened whiten(double[][] columns, @Nullable MomentTree unweighted) {
        return new Whitened(model.points, filter, precisions, columns, unweighted);
    }

    /** What the rounding adds to a residual sum of squares. */
    public double roundingSquares() {
        return model.needsRounding(draw) ? model.roundingSquares(filter, precisions) : 0;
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
        return (filter == null ? 0 : filter.logDeterminant()) + LogSums.logProduct(precisions) / 2 + logFactor;
    }
}
