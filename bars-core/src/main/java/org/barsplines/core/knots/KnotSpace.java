package org.barsplines.core.knots;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;

/**
 * A prior on knots and the moves that suit it, as they lie on one design.
 *
 * @param prior the prior
 * @param moves the moves
 */
public record KnotSpace(KnotPrior prior, KnotMoves moves) {
    /**
     * Lays them round the circle of a periodic design. The default prior is laid over the ranks of x where those are
     * far from x itself.
     */
    public static KnotSpace on(Design design, KnotPrior prior, KnotMoves moves) {
        if (design.isPeriodic()) {
            return new KnotSpace(Circle.apply(prior), Circle.apply(moves));
        }
        return Warp.toRanks(design.distinctPositions())
                .filter(any -> prior.equals(KnotPrior.standard()))
                .map(ranks -> new KnotSpace(ranks.apply(prior, "the ranks of x"), ranks.apply(moves)))
                .orElse(new KnotSpace(prior, moves));
    }

    /** The map of knots to the scale on which the default prior lies. */
    public static UnaryOperator<Knots> evenly(Design design) {
        return Warp.toRanks(design.distinctPositions())
                .filter(any -> !design.isPeriodic())
                .<UnaryOperator<Knots>>map(ranks -> knots -> Objects.requireNonNullElse(ranks.image(knots), knots))
                .orElse(UnaryOperator.identity());
    }
}
