package org.barsplines.analysis.internal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Table;
import org.barsplines.poisson.EventTimes;

/** The times of one fit, trial by trial. */
final class TrialTimes {
    /** More trials than this are pooled, since each takes memory even if it is silent. */
    private static final int MOST_TRIALS = 200_000;

    private TrialTimes() {}

    /** Whether the table says which of so many trials each event belongs to. */
    private static boolean areKnown(Table table, int trials) {
        return table.has("trial") && trials <= MOST_TRIALS;
    }

    /** The trials that the table lists, in order of recording. */
    static List<double[]> listed(Table table) {
        double[] x = table.values("x");
        double[] trial = table.values("trial");
        Map<Double, DoubleStream.Builder> byTrial = new TreeMap<>();
        for (int row = 0; row < x.length; row++) {
            DoubleStream.Builder own = byTrial.computeIfAbsent(trial[row], code -> DoubleStream.builder());
            if (Double.isFinite(x[row])) {
                own.add(x[row]);
            }
        }
        return byTrial.values().stream().map(own -> own.build().toArray()).toList();
    }

    /** The events of so many trials, of which those that are not listed were silent. */
    static EventTimes events(Table table, int trials, Domain window) {
        return (areKnown(table, trials) && table.size() > 0
                        ? EventTimes.ofTrials(listed(table), window.lower(), window.upper())
                        : EventTimes.of(
                                Arrays.stream(table.values("x"))
                                        .filter(Double::isFinite)
                                        .toArray(),
                                window.lower(),
                                window.upper()))
                .withTrials(trials);
    }
}
