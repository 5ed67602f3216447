package org.barsplines.poisson;

import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;

/**
 * What each trial would count if all had one rate, without a fit of that rate: every event is shared among the trials
 * that observed its time (Nelson and Aalen's estimate).
 */
final class ExpectedCounts {
    private final Exposure exposure;
    private final double[] times;

    /** The shares of the events before each. */
    private final double[] running;

    ExpectedCounts(EventTimes events) {
        exposure = events.exposure();
        times = IntStream.range(0, events.size()).mapToDouble(events::time).toArray();
        running = new double[times.length + 1];
        for (int event = 0; event < times.length; event++) {
            running[event + 1] = running[event] + 1 / exposure.at(times[event]);
        }
    }

    /** A trial's share of the events from one rank in time up to another. */
    double of(int trial, int first, int end) {
        double[] periods = exposure.periods(trial);
        double sum = 0;
        for (int i = 0; i < periods.length; i += 2) {
            int from = Math.max(first, Sorting.countBelow(times, periods[i]));
            int to = Math.min(end, Sorting.countBelow(times, Math.nextUp(periods[i + 1])));
            sum += from < to ? running[to] - running[from] : 0;
        }
        return sum;
    }
}
