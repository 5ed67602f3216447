package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.internal.NamingProposal;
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
        NamingProposal<S> usual = NamingProposal.of(this);
        NamingProposal<S> added = NamingProposal.of(other);
        NamingProposal<S> mixture =
                (current, random, kind) -> (random.nextDouble() < share ? added : usual).propose(current, random, kind);
        return mixture;
    }

    /**
     * The same proposal, with all its attempts reported under this name by {@link Fit#moves}. Proposals of one name are
     * counted together, and those without any as "unnamed".
     */
    default Proposal<S> named(String name) {
        Checks.require(!name.isBlank(), "a move's name must not be blank, but is '%s'", name);
        return NamingProposal.of(name, this);
    }
}
