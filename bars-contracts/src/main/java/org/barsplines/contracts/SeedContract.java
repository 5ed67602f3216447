package org.barsplines.contracts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.mcmc.RunSettings;

/** A seed fixes a fit on any number of threads, and another seed gives another. */
public final class SeedContract {
    private static final int ITERATIONS = 100;

    private SeedContract() {}

    /** Takes a way to fit some data with given settings, which any builder accepts. */
    public static void assertReproducible(Function<RunSettings, Fit> fit) {
        Map<String, List<Double>> first = draws(fit, 1, 1);
        if (!first.equals(draws(fit, 1, 1))) {
            throw new AssertionError("two fits with one seed differ; is there a generator or some state of its own?");
        }
        if (!first.equals(draws(fit, 1, 3))) {
            throw new AssertionError("the draws depend on the number of threads; do chains share scratch space?");
        }
        if (first.equals(draws(fit, 2, 1))) {
            throw new AssertionError("the seed has no effect");
        }
    }

    private static Map<String, List<Double>> draws(Function<RunSettings, Fit> fit, long seed, int threads) {
        Map<String, List<Double>> draws = new HashMap<>();
        fit.apply(new RunSettings(
                        3,
                        OptionalInt.of(ITERATIONS),
                        OptionalInt.of(ITERATIONS),
                        OptionalInt.empty(),
                        seed,
                        threads,
                        (done, total) -> {}))
                .scalars()
                .forEach((name, sample) ->
                        draws.put(name, Arrays.stream(sample.values()).boxed().toList()));
        return draws;
    }
}
