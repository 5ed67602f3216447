package org.barsplines.core.curve;

import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.moves.NamingProposal;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The moves that the chains of a run learn from all their draws whenever it is extended. That happens ever more rarely,
 * so the chains keep their posterior (Chimisov, Łatuszyński and Roberts 2018).
 */
final class Hindsight {
    private static final double REVISIT_SHARE = 0.22;
    private static final double LARGEST_LEAP_SHARE = 0.33;

    /** A chain whose leaps are accepted this often takes half as many. */
    private static final double RARE_LEAPS = 0.02;

    private static final int MOST_SETS = 1500;

    private final Spacings prior;
    private volatile @Nullable Moves learnt;

    private record Moves(Revisit revisit, Leap leap) {}

    Hindsight(Spacings prior) {
        this.prior = prior;
    }

    /** Takes the draws so far, while no chain runs. */
    void learn(List<Knots> draws) {
        int count = Math.min(MOST_SETS, draws.size());
        List<Knots> sets = IntStream.range(0, count)
                .mapToObj(i -> draws.get((int) ((long) i * draws.size() / count)))
                .toList();
        learnt = new Moves(new Revisit(sets), Leap.fit(sets, prior));
    }

    /** One chain's proposal, which is its usual one until something has been learnt. */
    Proposal<Knots> joining(Proposal<Knots> usual) {
        return new Joined(NamingProposal.of(usual));
    }

    private final class Joined implements NamingProposal<Knots> {
        private final NamingProposal<Knots> usual;
        private @Nullable Knots landing;
        private double leaps;

        /** It starts at 1, so that leaps are tried at first and never cease. */
        private double landings = 1;

        Joined(NamingProposal<Knots> usual) {
            this.usual = usual;
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // An accepted candidate comes back as the same object.
        public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
            Moves moves = learnt;
            if (moves == null) {
                return usual.propose(current, random, kind);
            }
            landings += current == landing ? 1 : 0;
            landing = null;
            double choice = random.nextDouble() - REVISIT_SHARE;
            if (choice < 0) {
                kind.accept("revisit");
                return moves.revisit.propose(current, random);
            }
            if (choice >= LARGEST_LEAP_SHARE * landings / (landings + RARE_LEAPS * leaps)) {
                return usual.propose(current, random, kind);
            }
            kind.accept("leap");
            leaps++;
            Candidate<Knots> candidate = moves.leap.propose(current, random);
            landing = candidate == null ? null : candidate.structure();
            return candidate;
        }
    }
}
