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

    /** One chain's use of a learnt move. It costs several others, so it gets fewer steps if it is seldom accepted. */
    private static final class Ration {
        /** The acceptance at which the share is halved. */
        private static final double RARE = 0.02;

        private final String name;
        private final double largestShare;
        private @Nullable Knots offered;
        private double tries;

        /** It starts at 1, so that the move is tried at first and never ceases. */
        private double successes = 1;

        Ration(String name, double largestShare) {
            this.name = name;
            this.largestShare = largestShare;
        }

        @SuppressWarnings("ReferenceEquality") // An accepted candidate comes back as the same object.
        double shareAt(Knots current) {
            successes += current == offered ? 1 : 0;
            offered = null;
            double failing = RARE * tries / successes;
            return largestShare / (1 + failing * failing);
        }

        @Nullable
        Candidate<Knots> propose(Proposal<Knots> move, Knots current, RandomGenerator random, Consumer<String> kind) {
            kind.accept(name);
            tries++;
            Candidate<Knots> candidate = move.propose(current, random);
            offered = candidate == null ? null : candidate.structure();
            return candidate;
        }
    }

    private final class Joined implements NamingProposal<Knots> {
        private final NamingProposal<Knots> usual;
        private final Ration revisits = new Ration("revisit", 0.22);
        private final Ration leaps = new Ration("leap", 0.33);

        Joined(NamingProposal<Knots> usual) {
            this.usual = usual;
        }

        @Override
        public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
            Moves moves = learnt;
            if (moves == null) {
                return usual.propose(current, random, kind);
            }
            double revisiting = revisits.shareAt(current);
            double leaping = leaps.shareAt(current);
            double choice = random.nextDouble();
            if (choice < revisiting) {
                return revisits.propose(moves.revisit, current, random, kind);
            }
            return choice < revisiting + leaping
                    ? leaps.propose(moves.leap, current, random, kind)
                    : usual.propose(current, random, kind);
        }
    }
}
