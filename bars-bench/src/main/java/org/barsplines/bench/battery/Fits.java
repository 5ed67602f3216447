package org.barsplines.bench.battery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.bench.Mgcv;
import org.jspecify.annotations.Nullable;

/** The fits of one problem, queued on a pool. */
final class Fits {
    /** A named way to fit a set, which gives nothing if the set does not suit it. */
    record Entrant(String name, Fitting fitting) {}

    /** Runs on the calling thread. */
    @FunctionalInterface
    interface Fitting {
        Optional<Score> fit(Problem problem, int set) throws IOException;
    }

    private record Queued(String method, int set, Future<Optional<Score>> score) {}

    private final Problem problem;
    private final List<Queued> queued = new ArrayList<>();
    private final List<Future<List<Entry>>> smooths = new ArrayList<>();

    /** R takes a place in the pool too, so that the pool's size bounds the processors in use. */
    Fits(Problem problem, List<Entrant> entrants, @Nullable Mgcv peer, ExecutorService pool) {
        this.problem = problem;
        if (peer != null) {
            problem.smooths()
                    .forEach((name, smooth) ->
                            smooths.add(pool.submit(() -> entries(name, problem.fit(peer, smooth)))));
        }
        for (Entrant entrant : entrants) {
            IntStream.range(0, problem.sets())
                    .forEach(set -> queued.add(
                            new Queued(entrant.name, set, pool.submit(() -> entrant.fitting.fit(problem, set)))));
        }
    }

    private List<Entry> entries(String method, List<Score> scores) {
        return IntStream.range(0, scores.size())
                .mapToObj(set -> Entry.of(problem, set, method, scores.get(set)))
                .toList();
    }

    Problem problem() {
        return problem;
    }

    /** Waits for the entrants. A fit that threw has a failed score, and is told to the listener. */
    List<Entry> ours(Consumer<String> failures) throws InterruptedException {
        List<Entry> entries = new ArrayList<>();
        for (Queued one : queued) {
            try {
                one.score.get().ifPresent(score -> entries.add(Entry.of(problem, one.set, one.method, score)));
            } catch (ExecutionException e) {
                failures.accept(
                        problem.name() + ", set " + (one.set + 1) + ": " + one.method + " failed with " + e.getCause());
                entries.add(Entry.of(problem, one.set, one.method, Score.FAILED));
            }
        }
        return entries;
    }

    /** Waits for mgcv, if it was asked for. */
    List<Entry> peers() throws IOException, InterruptedException {
        List<Entry> entries = new ArrayList<>();
        for (Future<List<Entry>> smooth : smooths) {
            try {
                entries.addAll(smooth.get());
            } catch (ExecutionException e) {
                throw new IOException("mgcv did not run on " + problem.name() + ": " + e.getCause(), e);
            }
        }
        return entries;
    }
}
