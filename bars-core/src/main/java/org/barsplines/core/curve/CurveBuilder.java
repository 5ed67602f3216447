package org.barsplines.core.curve;

import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The settings that every curve model's builder has.
 *
 * @param <B> the builder itself
 */
public abstract class CurveBuilder<B extends CurveBuilder<B>> extends RunBuilder<B> {
    private SizePrior sizes = SizePrior.uniform(1, 60);
    private KnotMoves moves = KnotMoves.multiScale();
    private KnotStart start = KnotStart.stepwise();
    private @Nullable Domain domain;
    private @Nullable DoubleUnaryOperator positions;

    protected CurveBuilder() {}

    /** The prior on the number of knots; uniform on 1 to 60 by default. */
    public final B knots(SizePrior prior) {
        sizes = prior;
        return self();
    }

    /** The prior density of a knot's position, as a function of x and up to a factor; uniform by default. */
    public final B knotPositions(DoubleUnaryOperator density) {
        positions = density;
        return self();
    }

    public final B moves(KnotMoves recipe) {
        moves = recipe;
        return self();
    }

    public final B start(KnotStart first) {
        start = first;
        return self();
    }

    /** The spline's domain, which must hold all x; the range of the data by default. */
    public final B domain(double lower, double upper) {
        domain = new Domain(lower, upper);
        return self();
    }

    protected final CurveSampler sampler() {
        return new CurveSampler(runSettings(), sizes, moves, start, domain, positions);
    }
}
