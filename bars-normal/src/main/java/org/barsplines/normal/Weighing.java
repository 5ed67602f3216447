package org.barsplines.normal;

import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.internal.MomentTree;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.noise.NoiseState;
import org.barsplines.core.internal.noise.Whitened;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** How the data enter a score under one state of the noise. Immutable. */
final class Weighing {
    /** A residual sum of squares is a difference, so below this share of what it is taken from it is only rounding. */
    static final double RESOLVABLE_SHARE = 1e-13;

    final Covariates covariates;
    final NoiseDraw noise;
    final boolean persists;
    final double logConstant;

    /** The root mean square of the noise, over σ. */
    final double inflation;

    final double leastUnexplained;

    /** The columns under the user's weights. */
    final MomentTree tree;

    /** Null unless the noise is sampled. */
    final @Nullable NoiseState state;

    /** A factor on the user's weights, if those are all there is. */
    private final double gain;

    /** Null if the user's weights are all there is. */
    private final @Nullable Whitened whitened;

    private final double squares;

    /** Plain noise. */
    Weighing(Standardised response, Covariates covariates, MomentTree tree) {
        this.tree = tree;
        state = null;
        gain = 1;
        this.covariates = covariates;
        noise = NoiseDraw.PLAIN;
        persists = false;
        logConstant = 0;
        inflation = 1;
        whitened = null;
        squares = response.residualSquares;
        leastUnexplained = response.scale == 0 ? 1 : RESOLVABLE_SHARE * Math.max(squares, RESOLVABLE_SHARE);
    }

    /** Any noise. Where it is plain, it differs from the above only by the rounding that it allows for. */
    Weighing(NormalModel model, NoiseState state) {
        Whitened columns = state.draw().isPlain()
                ? null
                : state.whiten(model.columns, model.response.weights == null ? model.tree : null);
        whitened = columns;
        tree = model.tree;
        this.state = state;
        gain = 1;
        covariates = columns == null ? model.plain.covariates : model.plain.covariates.under(columns);
        noise = state.draw();
        persists = state.persists();
        logConstant = state.logConstant();
        inflation = state.inflation();
        squares = (columns == null ? model.plain.squares : columns.product(0, 0)) + state.roundingSquares();
        leastUnexplained = RESOLVABLE_SHARE * Math.max(squares, RESOLVABLE_SHARE);
    }

    private Weighing(Weighing exact, MomentTree tree, double gain, double extraSquares) {
        this.tree = tree;
        this.gain = gain;
        state = null;
        whitened = null;
        covariates = exact.covariates;
        noise = exact.noise;
        persists = exact.persists;
        logConstant = exact.logConstant;
        inflation = exact.inflation;
        squares = exact.squares + extraSquares;
        leastUnexplained = exact.leastUnexplained;
    }

    /** The independent noise that stands for this in a {@link SmoothSurrogate}. */
    Weighing smoothed(MomentTree working, double factor, double extraSquares) {
        return new Weighing(this, working, factor, extraSquares);
    }

    /** The equations of a knot set, given those under the user's weights. */
    @SuppressWarnings("ReferenceEquality") // Work can be reused only under the very same noise.
    Equations equations(Knots knots, NormalEquations weighted, @Nullable NormalState current) {
        if (whitened == null) {
            return gain == 1 ? weighted : new Scaled(weighted, gain);
        }
        return whitened.equations(knots, current != null && current.weighing == this ? current.equations : null);
    }

    /** What a fit leaves of y's variation, no smaller than can be resolved. */
    double unexplained(double explained) {
        return Math.max(leastUnexplained, squares - explained);
    }

    private record Scaled(Equations equations, double gain) implements Equations {
        @Override
        public double[] gram() {
            return LinePrior.scaled(equations.gram(), gain);
        }

        @Override
        public @Nullable Cholesky factor(double[] band) {
            return equations.factor(band);
        }

        @Override
        public double[] projection(int response) {
            return LinePrior.scaled(equations.projection(response), gain);
        }
    }
}
