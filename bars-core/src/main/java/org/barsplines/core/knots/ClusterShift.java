package org.barsplines.core.knots;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.moves.NamingProposal;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Shifts a run of neighbouring knots together, or stretches it, since knots that share a feature move as one. */
record ClusterShift(MultiScaleKernel kernel) implements NamingProposal<Knots> {
    private static final int LONGEST_RUN = 4;

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
        kind.accept("cluster shift");
        if (current.size() < 2) {
            return null;
        }
        int length = 2 + random.nextInt(Math.min(LONGEST_RUN, current.size()) - 1);
        int first = random.nextInt(current.size() - length + 1);
        double step = kernel.step(random);
        boolean stretch = random.nextBoolean();
        double[] moved = new double[length];
        double previous = current.edge(first);
        for (int i = 0; i < length; i++) {
            moved[i] = current.get(first + i) + (stretch ? step * (2.0 * i / (length - 1) - 1) : step);
            // The opposite step undoes this one only if the knots keep their order.
            if (moved[i] <= previous) {
                return null;
            }
            previous = moved[i];
        }
        Knots shifted =
                previous < current.edge(first + length + 1) ? current.replace(first, first + length, moved) : null;
        return shifted == null ? null : new Candidate<>(shifted, 0);
    }
}
