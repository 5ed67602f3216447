package org.barsplines.core.mcmc;

import java.util.OptionalInt;

/**
 * The settings that every model's builder has; {@link RunSettings} describes them.
 *
 * @param <B> the builder itself
 */
public abstract class RunBuilder<B extends RunBuilder<B>> {
    private int chains = 4;
    private OptionalInt warmup = OptionalInt.empty();
    private OptionalInt iterations = OptionalInt.empty();
    private OptionalInt thin = OptionalInt.empty();
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Monitor monitor = (done, total) -> {};

    protected RunBuilder() {}

    protected abstract B self();

    /** The number of chains; 4 by default. */
    public final B chains(int count) {
        chains = count;
        return self();
    }

    /** Iterations of each chain that are discarded. */
    public final B warmup(int count) {
        warmup = OptionalInt.of(count);
        return self();
    }

    /** Iterations of each chain after warm-up. Without it, a run that has not converged is extended. */
    public final B iterations(int count) {
        iterations = OptionalInt.of(count);
        return self();
    }

    /** Keeps every so many iterations. */
    public final B thin(int interval) {
        thin = OptionalInt.of(interval);
        return self();
    }

    /** The seed; 1 by default. */
    public final B seed(long value) {
        seed = value;
        return self();
    }

    /** The most chains to run at once; all processors by default. */
    public final B threads(int count) {
        threads = count;
        return self();
    }

    public final B monitor(Monitor watcher) {
        monitor = watcher;
        return self();
    }

    /** Sets all of the above at once. */
    public final B settings(RunSettings all) {
        warmup = all.warmup();
        iterations = all.iterations();
        thin = all.thin();
        return chains(all.chains()).seed(all.seed()).threads(all.threads()).monitor(all.monitor());
    }

    protected final RunSettings runSettings() {
        return new RunSettings(chains, warmup, iterations, thin, seed, threads, monitor);
    }
}
