package org.barsplines.bench.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.barsplines.bench.Markdown;
import org.barsplines.core.summary.Sample;
import org.jspecify.annotations.Nullable;

/** Measures two programs in turns, so that a machine whose speed drifts treats both alike, and prints the medians. */
final class Race {
    private final Markdown table;
    private final int rounds;

    /** One measurement, where less is better. */
    @FunctionalInterface
    interface Cost {
        double measure() throws IOException;
    }

    /** Something to time. */
    @FunctionalInterface
    interface Work {
        void run() throws IOException;
    }

    Race(PrintWriter out, int rounds) {
        this.rounds = rounds;
        table = new Markdown(out, List.of("work", "ours", "peer", "peer's", "ratio"));
    }

    /** An extra first turn of ours lets the JVM compile. A null peer is left out. */
    void run(String work, Cost ours, String peer, @Nullable Cost theirs) throws IOException {
        ours.measure();
        double[] own = new double[rounds];
        double[] other = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            own[round] = ours.measure();
            other[round] = theirs == null ? Double.NaN : theirs.measure();
        }
        double median = Sample.of(own).quantile(0.5);
        if (theirs == null) {
            note(work, Markdown.figure(median));
        } else {
            double peers = Sample.of(other).quantile(0.5);
            table.row(work, Markdown.figure(median), peer, Markdown.figure(peers), Markdown.figure(peers / median));
        }
    }

    void note(String work, String result) {
        table.row(work, result, "", "", "");
    }

    /** The time is that of the whole process, so it includes compiling and collecting garbage. */
    static double processorSeconds(Work work) throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long started = system.getProcessCpuTime();
        work.run();
        return (system.getProcessCpuTime() - started) / 1e9;
    }
}
