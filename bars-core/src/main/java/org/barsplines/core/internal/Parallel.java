package org.barsplines.core.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps a list on threads of its own, which have all ended when it returns or throws. */
public final class Parallel {
    private Parallel() {}

    /**
     * Returns the results in the order of the items, or rethrows the first failure.
     *
     * @param abandon tells running work to stop, after a failure or an interrupt
     */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work, Runnable abandon) {
        if (threads == 1 || items.size() <= 1) {
            return items.stream().map(work).toList();
        }
        List<@Nullable R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Thread> workers = new ArrayList<>();
        for (int t = 0; t < Math.min(threads, items.size()); t++) {
            Thread worker = new Thread(
                    () -> {
                        for (int i = next.getAndIncrement();
                                i < items.size() && failure.get() == null;
                                i = next.getAndIncrement()) {
                            results.set(i, work.apply(items.get(i)));
                        }
                    },
                    "bars-worker-" + t);
            worker.setUncaughtExceptionHandler((thread, error) -> {
                failure.compareAndSet(null, error);
                abandon.run();
            });
            worker.start();
            workers.add(worker);
        }
        boolean interrupted = false;
        for (Thread worker : workers) {
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    failure.compareAndSet(null, new CancellationException("the fit was interrupted"));
                    abandon.run();
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Throwable error = failure.get();
        if (error instanceof Error fatal) {
            throw fatal;
        }
        if (error != null) {
            throw error instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(error);
        }
        return List.copyOf(results);
    }
}
