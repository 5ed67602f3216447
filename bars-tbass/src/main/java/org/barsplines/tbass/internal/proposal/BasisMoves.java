package org.barsplines.tbass.internal.proposal;

import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.BasisPrior;

/** The mixture of all moves. As published, birth, death and change are equally likely. */
public final class BasisMoves {
    private BasisMoves() {}

    public static Proposal<Bases> of(BasisPrior prior, int maxBases, boolean informed) {
        return new BirthDeath(prior, new JumpRates(SizePrior.uniform(0, maxBases), 0.5), informed)
                .mixedWith(informed ? 0.45 : 1 / 3.0, new BasisChange(prior, informed));
    }
}
