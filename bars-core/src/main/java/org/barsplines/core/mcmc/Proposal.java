package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Suggests the next structure. It knows nothing of the likelihood or of the prior's density, so any of each combine.
 *
 * @param <S> the structure
 */
@FunctionalInterface
public interface Proposal<S> {
    /** Returns a candidate, or null if the attempt led nowhere, which counts as a rejection. */
    @Nullable
    Candidate<S> propose(S current, RandomGenerator random);

    /** Uses another proposal a fixed share of the time. Each must be able to undo its own moves. */
    default Proposal<S> mixedWith(double share, Proposal<S> other) {
        Checks.require(share >= 0 && share <= 1, "share must lie between 0 and 1, but is %s", share);
        return (current, random) -> (random.nextDouble() < share ? other : this).propose(current, random);
    }
}
