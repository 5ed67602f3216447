package org.barsplines.core.mcmc.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Proposal;

/** One chain's attempts and acceptances by kind. Names are constants that cache their hash, so a count is cheap. */
public final class MoveCounter {
    private final Map<String, Tally> tallies = new HashMap<>();
    private String lastAttempt = "";

    private static final class Tally {
        long proposed;
        long accepted;
    }

    /** The same proposal, with the kind of each attempt noted for {@link #countLastAttempt}. */
    public <S> Proposal<S> watch(Proposal<S> proposal) {
        NamingProposal<S> naming = NamingProposal.of(proposal);
        Consumer<String> note = kind -> lastAttempt = kind;
        return (current, random) -> naming.propose(current, random, note);
    }

    /** To be called after each step that uses a watched proposal. */
    public void countLastAttempt(boolean accepted) {
        count(lastAttempt, accepted);
    }

    public void count(String kind, boolean accepted) {
        Tally tally = tallies.computeIfAbsent(kind, name -> new Tally());
        tally.proposed++;
        tally.accepted += accepted ? 1 : 0;
    }

    public void clear() {
        tallies.clear();
    }

    /** The sums for each kind, in order of name. */
    static List<MoveRate> sum(Collection<MoveCounter> counters) {
        Map<String, MoveRate> sums = new TreeMap<>();
        for (MoveCounter counter : counters) {
            counter.tallies.forEach((kind, tally) -> sums.merge(
                    kind,
                    new MoveRate(kind, tally.proposed, tally.accepted),
                    (a, b) -> new MoveRate(kind, a.proposed() + b.proposed(), a.accepted() + b.accepted())));
        }
        return List.copyOf(sums.values());
    }
}
