package org.barsplines.core.curve;

import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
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
    private @Nullable KnotPrior prior;
    private KnotMoves moves = KnotMoves.multiScale();
    private @Nullable KnotStart start;
    private @Nullable Domain domain;
    private @Nullable DoubleUnaryOperator positions;

    protected CurveBuilder() {}

    /** The prior on the number of knots, whose positions are then independent. */
    public final B knots(SizePrior sizes) {
        return knots(KnotPrior.independent(sizes));
    }

    /**
     * The prior on the knots. The default is {@link KnotPrior#standard} where the coefficients take a random walk, and
     * {@link KnotPrior#published} under other scores.
     */
    public final B knots(KnotPrior knots) {
        prior = knots;
        return self();
    }

    /** Lays the prior on knots over a density in x, as {@link KnotPrior#withPositions} does. */
    public final B knotPositions(DoubleUnaryOperator density) {
        positions = density;
        return self();
    }

    /** The proposal; {@link KnotMoves#multiScale} by default. */
    public final B moves(KnotMoves recipe) {
        moves = recipe;
        return self();
    }

    /** The knots that the chains start from. By default they go on from pilot runs. */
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
        return new CurveSampler(runSettings(), prior, moves, start, domain, positions);
    }
}
