package org.barsplines.tbass.internal.proposal;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.Basis;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.jspecify.annotations.Nullable;

/**
 * Changes one basis function. As published it redraws a factor from the prior. Informed, it mostly makes small
 * changes: it shifts a knot, turns a hinge round, toggles a level, or adds or drops a factor.
 */
record BasisChange(BasisPrior prior, boolean informed) implements NamingProposal<Bases> {
    // Cumulative shares of the informed changes. Adding and dropping must be equally likely; the rest are shifts.
    private static final double REDRAW_BELOW = 0.15;
    private static final double ADD_BELOW = 0.25;
    private static final double DROP_BELOW = 0.35;
    private static final double TURN_BELOW = 0.45;

    private static final double SMALLEST_SHIFT = 0.003;
    private static final double LOG_SHIFT_RANGE = Math.log(100);

    @Override
    public @Nullable Candidate<Bases> propose(Bases current, RandomGenerator random, Consumer<String> kind) {
        if (current.size() == 0) {
            kind.accept("factor redraw");
            return null;
        }
        int chosen = random.nextInt(current.size());
        Candidate<Basis> changed = change(current.get(chosen), random, kind);
        return changed == null
                ? null
                : new Candidate<>(current.replace(chosen, changed.structure()), changed.logHastings());
    }

    private @Nullable Candidate<Basis> change(Basis basis, RandomGenerator random, Consumer<String> kind) {
        int index = random.nextInt(basis.order());
        Basis.Part old = basis.parts.get(index);
        double choice = informed ? random.nextDouble() : 0;
        if (choice < REDRAW_BELOW) {
            kind.accept("factor redraw");
            Basis.Part fresh = prior.drawPart(old.factor().input(), random);
            return new Candidate<>(basis.replace(index, fresh), old.logPrior() - fresh.logPrior());
        }
        if (choice < ADD_BELOW) {
            kind.accept("factor birth");
            int input = prior.usable[random.nextInt(prior.usable.length)];
            Basis.Part added =
                    basis.order() == prior.maxOrder || basis.uses(input) ? null : prior.drawPart(input, random);
            return added == null
                    ? null
                    : new Candidate<>(basis.replace(-1, added), logGrowthHastings(basis.order(), added));
        }
        if (choice < DROP_BELOW) {
            kind.accept("factor death");
            return basis.order() == 1
                    ? null
                    : new Candidate<>(basis.replace(index, null), -logGrowthHastings(basis.order() - 1, old));
        }
        Basis.Part near = nearby(old, choice < TURN_BELOW, random, kind);
        return near == null ? null : new Candidate<>(basis.replace(index, near), 0);
    }

    private double logGrowthHastings(int order, Basis.Part added) {
        return Math.log(prior.usable.length / (order + 1.0)) - added.logPrior();
    }

    /** A symmetric step. */
    private Basis.@Nullable Part nearby(Basis.Part old, boolean turn, RandomGenerator random, Consumer<String> kind) {
        int input = old.factor().input();
        if (old.factor() instanceof Factor.Levels levels) {
            kind.accept("level toggle");
            BitSet members = levels.members();
            members.flip(random.nextInt(prior.levelCount(input)));
            return members.isEmpty() || members.cardinality() == prior.levelCount(input)
                    ? null
                    : prior.levels(input, members);
        }
        boolean risesRight = ((Factor.Hinge) old.factor()).scale() > 0;
        kind.accept(turn ? "hinge turn" : "knot shift");
        if (turn) {
            // The same bend facing the other way, or the mirror image: a straight line can be written from either end.
            double rank = random.nextBoolean() ? old.rank() : 1 - old.rank();
            return rank < 1 ? prior.hinge(input, rank, !risesRight) : null;
        }
        double rank =
                old.rank() + SMALLEST_SHIFT * Math.exp(LOG_SHIFT_RANGE * random.nextDouble()) * random.nextGaussian();
        return rank >= 0 && rank < 1 ? prior.hinge(input, rank, risesRight) : null;
    }
}
