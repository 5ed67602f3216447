package org.barsplines.core.knots;

import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;

/** A prior on sets of knots: on their number, and on their positions given that. Immutable. */
public interface KnotPrior extends Prior<Knots> {
    /** The prior on the number of knots alone. */
    SizePrior sizes();

    /** The prior in words and figures. */
    String description();

    /** The default where the coefficients are shrunk: a mixture of even knots and of knots that gather at a feature. */
    static KnotPrior standard() {
        return MixedKnotPrior.INSTANCE;
    }

    /** The papers' prior: from 1 to 60 knots, each number as likely as any other, at independent positions. */
    static KnotPrior published() {
        return independent(SizePrior.uniform(1, 60));
    }

    /** Positions that are independent and uniform. */
    static KnotPrior independent(SizePrior sizes) {
        Prior<Knots> prior = Prior.independentParts(sizes, knots -> 0);
        return new KnotPrior() {
            @Override
            public double logDensity(Knots knots) {
                return prior.logDensity(knots);
            }

            @Override
            public SizePrior sizes() {
                return sizes;
            }

            @Override
            public String description() {
                return "from " + sizes.min() + " to " + sizes.max() + " knots, at independent positions";
            }
        };
    }

    /**
     * The same prior, laid over the quantiles of a density in x, which need not be normalised. Knots that were uniform
     * then have that density, and a constant changes nothing.
     */
    default KnotPrior withPositions(DoubleUnaryOperator density, Domain domain) {
        return Warp.ofDensity(density, domain).apply(this, "the quantiles of the given density");
    }
}
