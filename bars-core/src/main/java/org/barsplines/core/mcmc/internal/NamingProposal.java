package org.barsplines.core.mcmc.internal;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.jspecify.annotations.Nullable;

/**
 * A proposal that says which kind of move it attempts. The candidate cannot carry the name, as there may be none.
 *
 * @param <S> the structure
 */
@FunctionalInterface
public interface NamingProposal<S> extends Proposal<S> {
    /** Proposes, and tells {@code kind} the name of the attempt, even if it leads nowhere. The last name counts. */
    @Nullable
    Candidate<S> propose(S current, RandomGenerator random, Consumer<String> kind);

    @Override
    default @Nullable Candidate<S> propose(S current, RandomGenerator random) {
        return propose(current, random, name -> {});
    }

    /** The proposal itself if it names its moves, and otherwise one that calls them all "unnamed". */
    static <S> NamingProposal<S> of(Proposal<S> proposal) {
        return proposal instanceof NamingProposal<S> naming ? naming : of("unnamed", proposal);
    }

    static <S> NamingProposal<S> of(String name, Proposal<S> proposal) {
        return (current, random, kind) -> {
            kind.accept(name);
            return proposal.propose(current, random);
        };
    }
}
