package org.barsplines.core.knots;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Adds or removes a run of neighbouring knots at once. A bump or a dip pays only when it has all of its knots, so a
 * chain that adds them singly seldom finds one, and seldom gives one up.
 *
 * @param narrowest the least distance from a run's first knot to its last
 */
record ClusterBirthDeath(double narrowest) implements NamingProposal<Knots> {
    private static final int LONGEST_RUN = 5;
    private static final double WIDEST = 0.5;

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random, Consumer<String> kind) {
        int length = 2 + random.nextInt(LONGEST_RUN - 1);
        boolean grows = random.nextBoolean();
        kind.accept(grows ? "cluster birth" : "cluster death");
        return grows ? birth(current, length, random) : death(current, length, random);
    }

    /** The first knot is uniform, the run's width log-uniform, and the inner knots uniform within it. */
    private @Nullable Candidate<Knots> birth(Knots current, int length, RandomGenerator random) {
        double first = random.nextDouble();
        double width = narrowest * Math.exp(logRange() * random.nextDouble());
        if (first + width >= current.edge(current.intervalOf(first) + 1)) {
            return null;
        }
        double[] born = new double[length];
        for (int i = 0; i < length; i++) {
            born[i] = first + width * (i < 2 ? i : random.nextDouble());
        }
        Knots larger = current.replace(0, 0, born);
        return larger == null ? null : new Candidate<>(larger, logBirthHastings(current.size(), length, width));
    }

    private @Nullable Candidate<Knots> death(Knots current, int length, RandomGenerator random) {
        int left = current.size() - length;
        if (left < 0) {
            return null;
        }
        int first = random.nextInt(left + 1);
        double width = current.get(first + length - 1) - current.get(first);
        Knots smaller = width < narrowest || width > WIDEST ? null : current.replace(first, first + length);
        return smaller == null ? null : new Candidate<>(smaller, -logBirthHastings(left, length, width));
    }

    /** A death picks one of size + 1 runs; the inner knots could have been drawn in any order. */
    private double logBirthHastings(int size, int length, double width) {
        double density = 1 / (logRange() * width);
        for (int inner = 1; inner <= length - 2; inner++) {
            density *= inner / width;
        }
        return -Math.log((size + 1) * density);
    }

    private double logRange() {
        return Math.log(WIDEST / narrowest);
    }
}
