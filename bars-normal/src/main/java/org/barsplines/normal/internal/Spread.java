package org.barsplines.normal.internal;

import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.glm.internal.FamilyStretches;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.glm.internal.Laplace;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.internal.Coefficients;
import org.barsplines.core.term.internal.FreeKernel;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.TermState;
import org.barsplines.core.term.internal.WalkPrior;

/**
 * Varying noise: ln σ²(x) is a spline term like any curve's, on cells of neighbouring rows. It is flat where the noise
 * does not vary. Immutable.
 */
final class Spread {
    static final String PRIOR = "ln sigma^2 is a second spline, with the default knots and the walk of a link";

    private static final int MOST_KNOTS = 60;

    /** A move of it costs about as much as an update of the other noise does for so many rows. */
    private static final int ROWS_PER_STEP = 50;

    /** Noise that does vary mixes only as fast as its knots move, so it gets so many times those steps again. */
    private static final int MORE_IF_VARYING = 4;

    private final Cells cells;
    private final Domain domain;
    private final SplineTerm term;
    private final int steps;

    Spread(Design along, Cells cells, Noise noise) {
        this.cells = cells;
        domain = along.splineDomain();
        double[] at = cells.positions;
        term = new SplineTerm(
                "the noise",
                Design.of(at, at[0], 1 - at[at.length - 1], null),
                knots -> knots.size() <= MOST_KNOTS,
                WalkPrior.UNDER_A_LINK.mayBeFlat(1 / (1 + Math.exp(noise.logOdds()))),
                0,
                cells.resolution());
        steps = Math.max(10, Math.min(100, along.size() / ROWS_PER_STEP));
    }

    FreeKernel newKernel() {
        return (FreeKernel) term.newKernel();
    }

    private TermData data(double[] squares) {
        return new Laplace(new FamilyStretches(cells.family(squares), term.positions(), null), Keeping.EXACT, true);
    }

    /** A spline that is zero, whether or not it is free to move. */
    TermState start(boolean flat) {
        TermState state = term.simplest(
                data(Vectors.filled(cells.rows(), 1)), term.walk(term.prior().usual(), flat));
        return state.holding(new Coefficients(new double[flat ? 1 : 2]), 0);
    }

    /**
     * The next state, whose level is that at which σ is the root mean square of σ(x).
     *
     * @param squares those of the rows' innovations, over the present σ²
     * @param logFactor what else the posterior holds, given whether it is flat and the factor by which σ² changes
     * @param usualShare of the chain's warm-up, in which the noise varied
     */
    TermState update(
            TermState state,
            double[] squares,
            ToDoubleBiFunction<Boolean, Double> logFactor,
            FreeKernel kernel,
            double usualShare,
            RandomGenerator random) {
        TermState seen = state.on(data(squares), Double.NEGATIVE_INFINITY);
        if (seen == null) {
            return state;
        }
        TermState next = kernel.update(
                seen,
                (int) (steps * (1 + MORE_IF_VARYING * usualShare)),
                at -> logFactor.applyAsDouble(at.shrinkage().isFlat(), meanVariance(at)),
                random);
        double[] levelled = Vectors.shift(next.coefficients().spline().clone(), -Math.log(meanVariance(next)));
        return next.holding(new Coefficients(levelled), 0);
    }

    private static Spline spline(TermState state) {
        return state.spline(new Domain(0, 1), state.coefficients().spline());
    }

    private double meanVariance(TermState state) {
        return state.shrinkage().isFlat()
                ? Math.exp(state.coefficients().spline()[0])
                : cells.mean(spline(state), Exponentials::of);
    }

    /** A draw of the noise with this state's spread. */
    NoiseDraw addTo(NoiseDraw draw, TermState state) {
        if (state.shrinkage().isFlat()) {
            return draw.without(Noise.VARYING);
        }
        Spline spline = spline(state);
        double middle = cells.mean(spline, value -> value);
        double strength = Math.sqrt(cells.mean(spline, value -> Math.pow(value - middle, 2))) / 2;
        return draw.with(Noise.VARYING, strength).withLogSigma(Cells.rescaled(spline, domain, 0.5));
    }
}
