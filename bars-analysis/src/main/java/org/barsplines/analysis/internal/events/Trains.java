package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Table;
import org.barsplines.poisson.EventTimes;

/** The events in the window, as one train for each trial, or as a single train if their trials are not known. */
final class Trains {

    private static final long SEED = 1;

    /** Train after train. Rounded times are scattered over their tick, as the true ones were. */
    final double[] times;

    final int[] sizes;
    final double tick;

    Trains(Table table, EventTimes events) {
        boolean known = TrialTimes.areKnown(table, events.trials());
        double[] x = table.values("x");
        Map<String, DoubleStream.Builder> byTrial = new TreeMap<>();
        for (int row = 0; row < x.length; row++) {
            if (events.window().contains(x[row])) {
                byTrial.computeIfAbsent(known ? table.column("trial").label(row) : "", label -> DoubleStream.builder())
                        .add(x[row]);
            }
        }
        List<double[]> trains = new ArrayList<>();
        byTrial.values().forEach(train -> trains.add(train.build().sorted().toArray()));
        trains.addAll(Collections.nCopies((known ? events.trials() : 1) - trains.size(), new double[0]));
        // The silent trials have no place of their own, and side by side they would look correlated.
        Collections.shuffle(trains, new Random(SEED));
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
