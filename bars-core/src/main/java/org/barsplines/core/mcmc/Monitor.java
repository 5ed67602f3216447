package org.barsplines.core.mcmc;

/** Watches a run and may stop it. The chains' threads call both methods, so they must be thread-safe. */
@FunctionalInterface
public interface Monitor {
    /** Reports iterations over all chains. The total grows if the run is extended. */
    void progress(long done, long total);

    /** When true, the fit ends with a {@link java.util.concurrent.CancellationException}, as it does on interrupt. */
    default boolean cancelled() {
        return false;
    }

    /** For a part of the work whose progress is counted in another way. */
    default Monitor withoutProgress() {
        Monitor whole = this;
        return new Monitor() {
            @Override
            public void progress(long done, long total) {}

            @Override
            public boolean cancelled() {
                return whole.cancelled();
            }
        };
    }
}
