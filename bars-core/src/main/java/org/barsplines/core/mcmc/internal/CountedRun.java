package org.barsplines.core.mcmc.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.ChainRunner;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;

/**
 * A run with the moves of its chains added up.
 *
 * @param <D> a draw
 * @param run the run
 * @param moves each kind's counts over the iterations that the draws come from
 */
public record CountedRun<D>(Run<D> run, List<MoveRate> moves) {
    /** As {@link ChainRunner#run}. */
    public static <D> CountedRun<D> of(
            RunSettings settings,
            RunLength defaults,
            BiFunction<Integer, RandomGenerator, CountingChain<D>> starter,
            Function<Draws<D>, Diagnostics> diagnose) {
        Queue<MoveCounter> counters = new ConcurrentLinkedQueue<>();
        Run<D> run = ChainRunner.run(
                settings,
                defaults,
                (index, random) -> {
                    CountingChain<D> chain = starter.apply(index, random);
                    counters.add(chain.moves());
                    return chain;
                },
                diagnose);
        return new CountedRun<>(run, MoveCounter.sum(counters));
    }
}
