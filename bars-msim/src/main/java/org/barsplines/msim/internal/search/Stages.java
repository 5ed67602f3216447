package org.barsplines.msim.internal.search;

import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunSettings;

/** Makes several runs, one after another, look like one to a monitor. */
public final class Stages {
    private final RunSettings settings;
    private long finished;
    private long toCome;
    private final AtomicLong latest = new AtomicLong();

    /** Takes the iterations that all runs are expected to take, over all their chains. */
    public Stages(RunSettings settings, long expected) {
        this.settings = settings;
        toCome = expected;
    }

    /** The settings of a short run. Its seed depends on the user's and on the stage's own number. */
    RunSettings brief(int number, int chains, int warmup, int iterations, int thin) {
        return new RunSettings(
                chains,
                OptionalInt.of(warmup),
                OptionalInt.of(iterations),
                OptionalInt.of(thin),
                new SplittableRandom(settings.seed()).nextLong() + number,
                settings.threads(),
                next((long) chains * (warmup + iterations)));
    }

    /** The user's settings, for the last run. */
    public RunSettings last() {
        return new RunSettings(
                settings.chains(),
                settings.warmup(),
                settings.iterations(),
                settings.thin(),
                settings.seed(),
                settings.threads(),
                next(toCome));
    }

    private Monitor next(long expected) {
        finished += latest.getAndSet(0);
        toCome = Math.max(0, toCome - expected);
        long before = finished;
        long after = toCome;
        return new Monitor() {
            @Override
            public void progress(long done, long total) {
                latest.set(total);
                settings.monitor().progress(before + done, before + total + after);
            }

            @Override
            public boolean cancelled() {
                return settings.monitor().cancelled();
            }
        };
    }
}
