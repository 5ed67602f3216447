package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;

/** The cycles of some trials, each moved onto the first. One that was not observed at all is left out. */
final class Cycles {
    private static final int MOST = 1_000_000;

    /** Rounding must not leave a sliver of one more cycle. */
    private static final double SLIVER = 1e-9;

    final Domain first;
    final List<double[]> trains = new ArrayList<>();
    final List<double[]> periods = new ArrayList<>();

    Cycles(EventTimes events, Domain first) {
        this.first = first;
        double count = Math.ceil(first.toUnit(events.window().upper()) - SLIVER);
        Checks.require(
                first.toUnit(events.window().upper()) >= 1 - SLIVER && count * events.trials() <= MOST,
                "a period must fit into the window, and into all trials at most a million times,"
                        + " but the window is %s long",
                events.window().width());
        List<double[]> listed = events.trains();
        for (int trial = 0; trial < events.trials(); trial++) {
            add(trial < listed.size() ? listed.get(trial) : new double[0], events.observed(trial), (int) count);
        }
    }

    private void add(double[] times, double[] observed, int count) {
        for (int cycle = 0, from = 0; cycle < count; cycle++) {
            double shift = cycle * first.width();
            int to = cycle == count - 1 ? times.length : Sorting.countBelow(times, first.upper() + shift);
            double[] own = Exposure.within(observed, first.lower() + shift, first.upper() + shift);
            if (own.length > 0) {
                trains.add(moved(Arrays.copyOfRange(times, from, to), shift));
                periods.add(moved(own, shift));
            }
            from = to;
        }
    }

    private double[] moved(double[] times, double shift) {
        double slack = SLIVER * first.width();
        return Arrays.stream(times)
                .map(time -> time - shift)
                .map(time -> time < first.lower() + slack
                        ? first.lower()
                        : time > first.upper() - slack ? first.upper() : time)
                .toArray();
    }
}
