package org.barsplines.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.MomentTree;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.noise.NoiseState;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * Correlated noise as a curve sees it that changes slowly from row to row: like independent noise of another variance.
 * The precision Q is replaced by a multiple c of the user's weights W, and y by f + (cW)⁻¹Q(y − f), which keeps the
 * likelihood's slope at one curve f. A step then costs what it does under plain noise.
 */
final class SmoothSurrogate implements Surrogate<Knots, NormalState, NormalState> {
    /** The log determinant of the equations may be off by so much. Beyond it, too many runs would be refused. */
    private static final double MOST_MISFIT = 0.5;

    private static final double CHEAPNESS = 2.5;

    private final ShrunkLikelihood exact;
    private final ShrunkLikelihood cheap;
    private final Runnable onStep;

    private SmoothSurrogate(ShrunkLikelihood exact, ShrunkLikelihood cheap, Runnable onStep) {
        this.exact = exact;
        this.cheap = cheap;
        this.onStep = onStep;
    }

    /**
     * The surrogate about a state; null if the noise is not correlated alone, or the curve is too quick for it.
     *
     * @param onStep is told of each cheap step
     */
    static @Nullable SmoothSurrogate near(
            NormalState state, NormalModel model, ShrunkLikelihood exact, Runnable onStep) {
        NoiseState noise = state.weighing.state;
        if (noise == null
                || !noise.draw().kinds().stream().allMatch(Correlation.class::isInstance)
                || noise.draw().isPlain()) {
            return null;
        }
        double[] ones = new double[model.positions.length];
        Arrays.fill(ones, 1);
        // The weights have a mean of 1.
        double gain = Moments.mean(noise.precisionTimes(ones));
        Cholesky truly = state.equations.factor(state.equations.gram());
        Cholesky smoothly = state.weighted.factor(state.weighted.gram());
        if (truly == null || smoothly == null) {
            return null;
        }
        double misfit = truly.logDeterminant()
                - smoothly.logDeterminant()
                - (state.structure().size() + 2) * Math.log(gain);
        if (!(Math.abs(misfit) < MOST_MISFIT)) {
            return null;
        }
        double[] curve = Spline.of(new Domain(0, 1), state.structure(), exact.meanCoefficients(state))
                .values(model.positions);
        double[] pull = noise.precisionTimes(curve);
        double[] weights = model.response.weights == null ? ones : model.response.weights;
        double[][] columns =
                Arrays.stream(model.columns).map(noise::precisionTimes).toArray(double[][]::new);
        double extraSquares = 0;
        for (int i = 0; i < curve.length; i++) {
            double error = gain * weights[i] * curve[i] - pull[i];
            columns[0][i] += error;
            extraSquares += error * curve[i];
            for (double[] column : columns) {
                column[i] /= gain * weights[i];
            }
        }
        MomentTree tree = new MomentTree(model.positions, model.response.weights, columns);
        return new SmoothSurrogate(exact, exact.under(state.weighing.smoothed(tree, gain, extraSquares)), onStep);
    }

    @Override
    public double cheapness() {
        return CHEAPNESS;
    }

    @Override
    public @Nullable NormalState shadow(NormalState state) {
        return cheap.adopt(exact, state.structure(), null, Double.NEGATIVE_INFINITY);
    }

    @Override
    public @Nullable NormalState lift(NormalState end, NormalState from, double floor) {
        return exact.adopt(cheap, end.structure(), from, floor);
    }

    @Override
    public NormalState refresh(NormalState state, RandomGenerator random) {
        onStep.run();
        return cheap.refresh(state, random);
    }

    @Override
    public @Nullable NormalState score(Knots knots, @Nullable NormalState current, double floor) {
        return cheap.score(knots, current, floor);
    }
}
