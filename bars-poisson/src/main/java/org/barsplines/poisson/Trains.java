package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;

/** The events in the window, as one train for each trial, or as a single train if their trials are not known. */
final class Trains {

    private static final long SEED = 1;

    /** Train after train. Rounded times are scattered over their tick, as the true ones were. */
    final double[] times;

    final int[] sizes;
    final double tick;

    /** What each train observed. */
    final List<double[]> periods;

    Trains(EventTimes events) {
        List<double[]> trains = new ArrayList<>(events.trains());
        trains.addAll(Collections.nCopies(events.knowsTrials() ? events.trials() - trains.size() : 0, new double[0]));
        // The silent trials have no place of their own, and side by side they would look correlated.
        Collections.shuffle(trains, new Random(SEED));
        periods = new ArrayList<>(
                IntStream.range(0, trains.size()).mapToObj(events::observed).toList());
        Collections.shuffle(periods, new Random(SEED));
        sizes = trains.stream().mapToInt(train -> train.length).toArray();
        times = trains.stream().flatMapToDouble(Arrays::stream).toArray();
        tick = events.clockStep();
        scatter(times, events.window(), tick);
    }

    private static void scatter(double[] times, Domain window, double step) {
        DoubleSummaryStatistics range = Arrays.stream(times).summaryStatistics();
        boolean atStart = range.getMin() - window.lower() < step / 4;
        boolean atEnd = window.upper() - range.getMax() < step / 4;
        // Readings at only one end of the window mean that the clock rounds towards that end.
        double before = atStart == atEnd ? step / 2 : atStart ? 0 : step;
        SplittableRandom random = new SplittableRandom(SEED);
        for (int i = 0; step > 0 && i < times.length; i++) {
            double left = Math.max(window.lower(), times[i] - before);
            double right = Math.min(window.upper(), times[i] - before + step);
            times[i] = left + (right - left) * random.nextDouble();
        }
    }
}
