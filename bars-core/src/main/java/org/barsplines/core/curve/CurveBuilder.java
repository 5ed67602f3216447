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
    private @Nullable SizePrior sizes;
    private @Nullable KnotMoves moves;
    private @Nullable KnotStart start;
    private @Nullable Domain domain;
    private @Nullable DoubleUnaryOperator positions;

    protected CurveBuilder() {}

    /**
     * The prior on the number of knots, whose positions are then independent. By default, a model whose coefficients
     * take a random walk has a mixture of free and of evenly spread knots, without a bound that data would meet; other
     * scores have the papers' prior, uniform on 1 to 60.
     */
    public final B knots(SizePrior prior) {
        sizes = prior;
        return self();
    }

    /** The prior density of a knot's position, as a function of x and up to a factor; uniform by default. */
    public final B knotPositions(DoubleUnaryOperator density) {
        positions = density;
        return self();
    }

    /** The proposal. By default it is {@link KnotMoves#multiScale}, with redraws of many knots under a random walk. */
    public final B moves(KnotMoves recipe) {
        moves = recipe;
        return self();
    }

    /** Where the chains start. By default that is a stepwise search, or a dense grid if that scores better. */
    public final B start(KnotStart first) {
        start = first;
        return self();
    }

    /** The spline's domain, which must hold all x; the range of the data by default. */
    public final B domain(double lower, double upper) {
        domain = new Domain(lower, upper);
        return self();
    }

    /** The sampler for a score that charges every knot in full, as BIC does. */
    protected final CurveSampler sampler() {
        return new CurveSampler(
                runSettings(),
                sizes == null ? SizePrior.uniform(1, 60) : sizes,
                moves == null ? KnotMoves.multiScale() : moves,
                start,
                domain,
                positions);
    }

    /** The sampler for a prior that shrinks the coefficients, under which knots can be cheap and many. */
    protected final CurveSampler shrinkingSampler() {
        return new CurveSampler(runSettings(), sizes, moves, start, domain, positions);
    }
}
