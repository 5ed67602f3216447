package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Vectors;

/**
 * Measures how events clump where there are no trials to show it. What varies on a finer scale than a spline can follow
 * is noise, and a fit that took it for Poisson would spend knots on every burst.
 */
final class Bursts {
    private static final int CELLS = 1000;

    /** The median over so many runs of events is taken, so that a sharp peak does not count. */
    private static final int RUNS = 9;

    /** A smaller figure may be chance. */
    private static final double LEAST = 1.5;

    private Bursts() {}

    /** How many times as much as Poisson counts those of short cells vary about their neighbours'; 1 if not clearly. */
    static double dispersion(EventTimes events) {
        double[] counts = new double[CELLS];
        Arrays.stream(events.untiedPositions())
                .forEach(position -> counts[Math.min(CELLS - 1, (int) (position * CELLS))]++);
        double[] squares = new double[RUNS];
        double[] variances = Vectors.filled(RUNS, 1);
        double before = 0;
        for (int cell = 1; cell < CELLS - 1; before += counts[cell++]) {
            int run = (int) (RUNS * before / (events.size() + 1));
            squares[run] += Math.pow(counts[cell - 1] - 2 * counts[cell] + counts[cell + 1], 2);
            variances[run] += counts[cell - 1] + 4 * counts[cell] + counts[cell + 1];
        }
        Arrays.setAll(squares, run -> squares[run] / variances[run]);
        double median = Selection.select(squares, RUNS / 2);
        return median < LEAST ? 1 : median;
    }
}
