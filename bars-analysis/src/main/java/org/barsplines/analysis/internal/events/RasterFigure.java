package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.data.Column;
import org.barsplines.data.Periods;
import org.barsplines.poisson.EventTimes;
import org.barsplines.report.Figure;

/** Draws events with each trial in a row of its own, and the time that it did not observe. */
final class RasterFigure {
    private static final int MOST_MARKS = 10_000;

    private RasterFigure() {}

    /** One for every trial, unless the events do not name theirs. */
    static List<double[]> trains(EventTimes events) {
        List<double[]> trains = new ArrayList<>(events.trains());
        trains.addAll(Collections.nCopies(events.knowsTrials() ? events.trials() - trains.size() : 0, new double[0]));
        return trains;
    }

    /** For each of those, the starts and ends in turn of the time that it did not observe. */
    static List<double[]> gaps(EventTimes events) {
        return IntStream.range(0, events.knowsTrials() ? events.trials() : 1)
                .mapToObj(trial -> Stream.of(
                                new double[] {events.window().lower()},
                                events.observed(trial),
                                new double[] {events.window().upper()})
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .map(edges -> new Periods(edges).and(Periods.ALWAYS).bounds())
                .toList();
    }

    static Figure of(EventTimes events, Column x) {
        List<double[]> trains = trains(events);
        double[] times = trains.stream().flatMapToDouble(Arrays::stream).toArray();
        int[] rows = IntStream.range(0, trains.size())
                .flatMap(trial -> Arrays.stream(trains.get(trial)).mapToInt(time -> trial + 1))
                .toArray();
        int step = 1 + times.length / MOST_MARKS;
        int shown = (times.length + step - 1) / step;
        Figure figure = new Figure("Raster", x.name(), x.unit(), "trial")
                .wide()
                .trace("", Figure.GREY, events.window().grid(2), new double[] {0.5, 0.5})
                .trace("", Figure.GREY, events.window().grid(2), new double[] {trains.size() + 0.5, trains.size() + 0.5
                })
                .strokes(
                        "",
                        Figure.GREY,
                        Figure.column(shown, i -> times[i * step]),
                        Figure.column(shown, i -> rows[i * step] - 0.4),
                        Figure.column(shown, i -> rows[i * step] + 0.4));
        addGaps(figure, gaps(events));
        return step > 1 ? figure.caption("One event in " + step + " is drawn.") : figure;
    }

    private static void addGaps(Figure figure, List<double[]> gaps) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int trial = 0; trial < gaps.size(); trial++) {
            for (int i = 0; i < gaps.get(trial).length; i += 2) {
                x.add(gaps.get(trial)[i]).add(gaps.get(trial)[i + 1]).add(gaps.get(trial)[i + 1]);
                y.add(trial + 1).add(trial + 1).add(Double.NaN);
            }
        }
        double[] places = x.build().toArray();
        if (places.length > 0) {
            figure.trace("", 1, places, y.build().toArray())
                    .caption("Orange lines are time that a trial did not observe.");
        }
    }
}
