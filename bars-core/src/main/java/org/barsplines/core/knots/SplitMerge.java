package org.barsplines.core.knots;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.moves.NamingProposal;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Splits a knot into two around it, or merges two neighbours at their midpoint. On a strong signal this changes k far
 * more often than birth and death, which leave the other knots where they suited the old k.
 */
record SplitMerge(JumpRates rates) implements NamingProposal<Knots> {
    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
        int size = current.size();
        double total = total(size);
        if (total == 0) {
            kind.accept("split");
            return null;
        }
        if (random.nextDouble() * total < rates.birth(size)) {
            kind.accept("split");
            int chosen = random.nextInt(size);
            double offset = room(current, chosen) * random.nextDouble();
            double centre = current.get(chosen);
            Knots larger = current.replace(chosen, chosen + 1, centre - offset, centre + offset);
            return larger == null ? null : new Candidate<>(larger, logSplitHastings(current, chosen));
        }
        kind.accept("merge");
        int first = random.nextInt(size - 1);
        double offset = (current.get(first + 1) - current.get(first)) / 2;
        Knots smaller = current.replace(first, first + 2, current.get(first) + offset);
        return smaller == null ? null : new Candidate<>(smaller, -logSplitHastings(smaller, first));
    }

    private double total(int size) {
        return size == 0 ? 0 : rates.birth(size) + (size > 1 ? rates.death(size) : 0);
    }

    private static double room(Knots knots, int index) {
        return Math.min(knots.get(index) - knots.edge(index), knots.edge(index + 2) - knots.get(index));
    }

    /** There are as many knots to split as pairs to merge afterwards; the map has Jacobian 2. */
    private double logSplitHastings(Knots smaller, int index) {
        int size = smaller.size();
        double odds = (rates.death(size + 1) / total(size + 1)) / (rates.birth(size) / total(size));
        return Math.log(odds * 2 * room(smaller, index));
    }
}
