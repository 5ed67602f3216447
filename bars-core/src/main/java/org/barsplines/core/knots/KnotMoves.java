package org.barsplines.core.knots;

import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;

/** A recipe for the proposal on knots, applied once the prior and the data are known. */
@FunctionalInterface
public interface KnotMoves {
    /**
     * Makes the proposal for one chain.
     *
     * @param resolution the typical distance between data points, on the unit interval
     */
    Proposal<Knots> proposal(SizePrior sizes, double resolution);

    /**
     * The default: birth, death and relocation at all scales; birth and death of a whole bump; a zigzag of neighbours,
     * along which a well-fitted bump hardly changes; and a fresh draw of all knots, which weak signals accept.
     */
    static KnotMoves multiScale() {
        return (sizes, resolution) -> new BirthDeathRelocate(
                        new JumpRates(sizes, 0.3), new MultiScaleKernel(Math.min(0.01, resolution / 2)))
                .mixedWith(0.15, new ClusterBirthDeath(Math.min(0.05, 2 * resolution)))
                .mixedWith(0.25, new Zigzag().named("zigzag"))
                .mixedWith(0.1, new Redraw(sizes, MixedKnotPrior.SPACINGS).named("redraw"));
    }

    /** The moves of the papers, with τ = 50 and c = 0.4. */
    static KnotMoves published() {
        return of(KnotKernel.beta(50), JumpRates.USUAL_CONSTANT);
    }

    /** Birth, death and relocation with any kernel; {@link JumpRates} explains the constant. */
    static KnotMoves of(KnotKernel kernel, double jumpConstant) {
        return (sizes, resolution) -> new BirthDeathRelocate(new JumpRates(sizes, jumpConstant), kernel);
    }
}
