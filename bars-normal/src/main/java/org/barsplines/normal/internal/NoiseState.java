package org.barsplines.normal.internal;

import org.barsplines.core.internal.LogSums;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.term.internal.Precision;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.TermState;
import org.jspecify.annotations.Nullable;

/** The noise with every row's precision drawn, so that it is Normal and a term's coefficients can be integrated out. */
public final class NoiseState {
    /** Null if the noise cannot vary. */
    final @Nullable TermState spread;

    private final NormalNoise model;
    private final NoiseDraw draw;
    private final @Nullable Filter filter;
    private final double[] precisions;
    private final double logFactor;

    /** The log factor is what the tails and the spline of σ(x) add to {@link #logConstant}. */
    NoiseState(
            NormalNoise model,
            NoiseDraw draw,
            @Nullable TermState spread,
            @Nullable Filter filter,
            double[] precisions,
            double logFactor) {
        this.model = model;
        this.draw = draw;
        this.spread = spread;
        this.filter = filter;
        this.precisions = draw.isPlain() ? new double[0] : precisions;
        this.logFactor = logFactor;
    }

    public NoiseDraw draw() {
        return draw;
    }

    public Precision precision() {
        return draw.isPlain() ? model.plain : Precision.of(model.points, filter, precisions);
    }

    /** What the rounding adds to a residual sum of squares. */
    public double roundingSquares() {
        return model.needsRounding(draw) ? model.roundingSquares(filter, precisions) : 0;
    }

    /** The root mean square of the noise, over σ. */
    public double inflation() {
        return model.points.inflation(filter);
    }

    /** As {@link Rows#logConstant}. */
    public double logConstant() {
        return draw.isPlain()
                ? 0
                : (filter == null ? 0 : filter.logDeterminant()) + LogSums.logProduct(precisions) / 2 + logFactor;
    }
}
