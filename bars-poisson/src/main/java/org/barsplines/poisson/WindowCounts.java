package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.Residuals;
import org.barsplines.core.spline.Spline;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * The counts of each train in windows of equal length in rescaled time. If the model is right, they are independent
 * and Poisson, with one mean.
 */
final class WindowCounts implements Residuals {
    private static final int EVENTS_PER_WINDOW = 3;
    private static final int TICKS_PER_WINDOW = 3;
    private static final int WINDOWS_OF_A_TRIAL = 10;
    private static final int WINDOWS_OF_FEW_TRAINS = 200;
    private static final int FEWEST_EVENTS = 10;

    /** Fewer than for other models, since a recording may have thousands of units. */
    private static final int MOST_DRAWS = 9;

    private static final double LEAST_PROBABILITY = 1e-15;

    private final List<Spline> logRates;
    private final int[] sizes;
    private final RescaledTime time;
    private final int trialsPerTrain;
    private final int windows;
    private final double[] uniforms;

    private WindowCounts(Trains trains, EventTimes events, List<Spline> logRates) {
        this.logRates = logRates;
        sizes = trains.sizes;
        time = new RescaledTime(trains.times, events.window());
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
        double total = time.integrate(logRates.get((int) ((draw + 0.5) * logRates.size() / draws())), times);
        int[] counts = new int[size()];
        int event = 0;
        for (int train = 0; train < sizes.length; train++) {
            for (int end = event + sizes[train]; event < end; event++) {
                int window = Math.min(windows - 1, (int) (times[event] / total * windows));
                counts[train * windows + window]++;
            }
        }
        return scores(counts, total * trialsPerTrain / windows);
    }

    /** Each count's Normal score, from a fixed random place within its own probability. */
    private double[] scores(int[] counts, double mean) {
        double[] scores = new double[counts.length];
        if (!(mean > 0 && Double.isFinite(mean))) {
            return scores;
        }
        // The probability of fewer than so many, where it has been needed.
        double[] fewer = new double[Arrays.stream(counts).max().orElse(0) + 2];
        Arrays.fill(fewer, 1, fewer.length, Double.NaN);
        for (int i = 0; i < counts.length; i++) {
            int count = counts[i];
            for (int k = count; k <= count + 1; k++) {
                fewer[k] = Double.isNaN(fewer[k]) ? Gamma.regularizedGammaQ(k, mean) : fewer[k];
            }
            double below = fewer[count] + uniforms[i] * (fewer[count + 1] - fewer[count]);
            scores[i] = Math.sqrt(2)
                    * Erf.erfInv(2 * Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, below)) - 1);
        }
        return scores;
    }
}
