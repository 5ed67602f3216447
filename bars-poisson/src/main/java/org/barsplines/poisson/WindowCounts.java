package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.Residuals;
import org.barsplines.core.glm.Law;
import org.barsplines.core.spline.Spline;

/**
 * The counts of each train in windows of equal length in rescaled time. If the model is right, they are independent
 * and Poisson, with one mean in each train.
 */
final class WindowCounts implements Residuals {
    private static final int EVENTS_PER_WINDOW = 3;
    private static final int TICKS_PER_WINDOW = 3;
    private static final int WINDOWS_OF_A_TRIAL = 10;
    private static final int WINDOWS_OF_FEW_TRAINS = 200;
    private static final int FEWEST_EVENTS = 10;

    /** Fewer than for other models, since a recording may have thousands of units. */
    private static final int MOST_DRAWS = 9;

    private final List<Spline> logRates;
    private final int[] sizes;
    private final List<double[]> periods;
    private final int eventCount;

    /** That of the events, and then of the edges of the periods. */
    private final RescaledTime time;

    private final int trialsPerTrain;
    private final int windows;
    private final double[] uniforms;

    private WindowCounts(Trains trains, EventTimes events, List<Spline> logRates) {
        this.logRates = logRates;
        sizes = trains.sizes;
        periods = trains.periods;
        eventCount = trains.times.length;
        time = new RescaledTime(
                DoubleStream.concat(
                                Arrays.stream(trains.times), periods.stream().flatMapToDouble(Arrays::stream))
                        .toArray(),
                events.window());
        trialsPerTrain = events.trials() / sizes.length;
        int wanted = Math.min(
                Math.max(WINDOWS_OF_A_TRIAL, WINDOWS_OF_FEW_TRAINS / sizes.length),
                events.size() / sizes.length / EVENTS_PER_WINDOW);
        windows = (int) Math.max(1, Math.min(wanted, events.window().width() / (TICKS_PER_WINDOW * trains.tick)));
        uniforms = new SplittableRandom(windows)
                .doubles((long) windows * sizes.length)
                .toArray();
    }

    /** Tests the counts' dispersion, and the correlation of neighbouring windows. */
    static ModelChecks check(EventTimes events, List<Spline> logRates) {
        List<String> names = List.of(Check.CORRELATION, Check.DISPERSION);
        if (events.size() < FEWEST_EVENTS) {
            return ModelChecks.of(names.stream()
                    .map(name -> Check.skipped(name, "there are too few events"))
                    .toList());
        }
        WindowCounts counts = new WindowCounts(new Trains(events), events, logRates);
        List<Check> checks = new ArrayList<>(ModelChecks.ofScores(counts, names).checks());
        if (counts.windows == 1) {
            checks.set(0, Check.skipped(Check.CORRELATION, "a trial has too few events to be cut into windows"));
        }
        return ModelChecks.of(checks);
    }

    @Override
    public int size() {
        return uniforms.length;
    }

    @Override
    public int draws() {
        return Math.min(MOST_DRAWS, logRates.size());
    }

    @Override
    public double[] scores(int draw) {
        double[] times = new double[time.events()];
        time.integrate(logRates.get((int) ((draw + 0.5) * logRates.size() / draws())), times);
        double[] scores = new double[size()];
        Law poisson = new CountLaw(0);
        for (int train = 0, event = 0, edge = eventCount; train < sizes.length; edge += periods.get(train++).length) {
            double[] own = Arrays.copyOfRange(times, edge, edge + periods.get(train).length);
            double total = observedBefore(Double.POSITIVE_INFINITY, own);
            int[] counts = new int[windows];
            for (int end = event + sizes[train]; event < end; event++) {
                counts[Math.min(windows - 1, (int) (observedBefore(times[event], own) / total * windows))]++;
            }
            double mean = total * trialsPerTrain / windows;
            for (int window = 0; window < windows && mean > 0 && Double.isFinite(mean); window++) {
                scores[train * windows + window] =
                        poisson.score(counts[window], mean, 0, uniforms[train * windows + window]);
            }
        }
        return scores;
    }

    private static double observedBefore(double time, double[] periods) {
        double sum = 0;
        for (int i = 0; i < periods.length; i += 2) {
            sum += Math.max(0, Math.min(time, periods[i + 1]) - periods[i]);
        }
        return sum;
    }
}
