package org.barsplines.normal;

import org.barsplines.core.internal.Equations;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.normal.internal.NoiseState;
import org.barsplines.normal.internal.Whitened;
import org.jspecify.annotations.Nullable;

/** How the data enter a score under one state of the noise. Immutable. */
final class Weighing {
    /** A residual sum of squares is a difference, so below this share of what it is taken from it is only rounding. */
    static final double RESOLVABLE_SHARE = 1e-13;

    final Covariates covariates;
    final NoiseDraw noise;
    final double logConstant;

    /** The root mean square of the noise, over σ. */
    final double inflation;

    final double leastUnexplained;

    /** Null if the user's weights are all there is. */
    private final @Nullable Whitened whitened;

    private final double squares;

    /** Plain noise. */
    Weighing(Standardised response, Covariates covariates) {
        this.covariates = covariates;
        noise = NoiseDraw.PLAIN;
        logConstant = 0;
        inflation = 1;
        whitened = null;
        squares = response.residualSquares;
        leastUnexplained = response.scale == 0 ? 1 : RESOLVABLE_SHARE * Math.max(squares, RESOLVABLE_SHARE);
    }

    /** Noise that is not plain. */
    Weighing(NormalModel model, NoiseState state) {
        Whitened columns = state.whiten(model.columns, model.response.weights == null ? model.tree : null);
        whitened = columns;
        covariates = model.covariates.under(columns);
        noise = state.draw();
        logConstant = state.logConstant();
        inflation = state.inflation();
        squares = columns.product(0, 0) + state.roundingSquares();
        leastUnexplained = RESOLVABLE_SHARE * Math.max(squares, RESOLVABLE_SHARE);
    }

    /** The equations of a knot set, given those under the user's weights. */
    @SuppressWarnings("ReferenceEquality") // Work can be reused only under the very same noise.
    Equations equations(Knots knots, NormalEquations weighted, @Nullable NormalState current) {
        if (whitened == null) {
            return weighted;
        }
        return whitened.equations(knots, current != null && current.weighing == this ? current.equations : null);
    }

    /** What a fit leaves of y's variation, no smaller than can be resolved. */
    double unexplained(double explained) {
        return Math.max(leastUnexplained, squares - explained);
    }
}
