package org.barsplines.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The times of events, pooled over trials that each observed the same window. Events outside the window are counted
 * and left out. Immutable.
 */
public final class EventTimes {
    /** Times closer than this share of the window are the same reading of the clock. */
    private static final double SAME_TIME = 1e-9;

    private static final int MOST_BINS = 10_000_000;

    private final double[] times;
    private final Domain window;
    private final int outside;
    private final int trials;
    private final boolean periodic;
    private final OptionalDouble givenStep;

    /** Null if it is not known which trial each event belongs to. */
    private final @Nullable Owners owners;

    /** The trial of each event, from 0, among those that were listed; any further trials were silent. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Owners(int[] trialOf, int listed) {}

    private EventTimes(
            double[] times,
            Domain window,
            int outside,
            int trials,
            OptionalDouble givenStep,
            @Nullable Owners owners,
            boolean periodic) {
        this.periodic = periodic;
        this.owners = owners;
        this.times = times;
        this.window = window;
        this.outside = outside;
        this.trials = trials;
        this.givenStep = givenStep;
    }

    /** The events of one trial, in any order, observed from one time to another. */
    public static EventTimes of(double[] times, double from, double to) {
        Domain window = new Domain(from, to);
        double[] inside = Arrays.stream(Checks.allFinite("x", times))
                .filter(window::contains)
                .sorted()
                .toArray();
        return new EventTimes(inside, window, times.length - inside.length, 1, OptionalDouble.empty(), null, false);
    }

    /** The events of each of several trials, of which some may have none. A fit then allows for how they differ. */
    public static EventTimes ofTrials(List<double[]> trials, double from, double to) {
        double[] all = trials.stream().flatMapToDouble(Arrays::stream).toArray();
        EventTimes pooled = of(all, from, to).withTrials(trials.size());
        int[] given = IntStream.range(0, trials.size())
                .flatMap(trial -> Arrays.stream(trials.get(trial)).mapToInt(time -> trial))
                .toArray();
        int[] trialOf = Arrays.stream(Sorting.order(all))
                .filter(event -> pooled.window.contains(all[event]))
                .map(event -> given[event])
                .toArray();
        return new EventTimes(
                pooled.times,
                pooled.window,
                pooled.outside,
                pooled.trials,
                pooled.givenStep,
                new Owners(trialOf, trials.size()),
                false);
    }

    /** The events pool so many trials, those without any event included. */
    public EventTimes withTrials(int count) {
        return new EventTimes(
                times,
                window,
                outside,
                Checks.atLeast("trials", count, owners == null ? 1 : trials),
                givenStep,
                owners,
                periodic);
    }

    /** The step to which times were rounded, in place of the detected one; 0 if they were not. */
    public EventTimes withClockStep(double step) {
        Checks.require(
                step >= 0 && step <= window.width() / 4,
                "the clock's step must be from 0 to a quarter of the window, but is %s",
                step);
        return new EventTimes(times, window, outside, trials, OptionalDouble.of(step), owners, periodic);
    }

    /** The times are phases: the window is one period, and the rate at its end is that at its start. */
    public EventTimes onACircle() {
        return new EventTimes(times, window, outside, trials, givenStep, owners, true);
    }

    boolean isPeriodic() {
        return periodic;
    }

    /** The number of events in the window. */
    public int size() {
        return times.length;
    }

    /** The number of events that were left out for lying outside the window. */
    public int outside() {
        return outside;
    }

    public int trials() {
        return trials;
    }

    /** Whether it is known which trial each event belongs to. */
    public boolean knowsTrials() {
        return owners != null;
    }

    /** The trial of the event with this rank in time. */
    int trialOf(int event) {
        return Objects.requireNonNull(owners).trialOf[event];
    }

    /** The times of each listed trial, in order of recording; or all as one train, if their trials are not known. */
    List<double[]> trains() {
        List<DoubleStream.Builder> trains = Stream.generate(DoubleStream::builder)
                .limit(owners == null ? 1 : owners.listed)
                .toList();
        for (int event = 0; event < times.length; event++) {
            trains.get(owners == null ? 0 : owners.trialOf[event]).add(times[event]);
        }
        return trains.stream().map(train -> train.build().toArray()).toList();
    }

    double time(int event) {
        return times[event];
    }

    public Domain window() {
        return window;
    }

    /** The step of the clock: as given, or as the ties and the gaps between times suggest, or 0 without ties. */
    public double clockStep() {
        return givenStep.orElseGet(() -> readings().step(window.width()));
    }

    private ClockReadings readings() {
        return ClockReadings.of(times, window.width(), sameTime());
    }

    private double sameTime() {
        return Math.max(SAME_TIME * window.width(), 4 * Math.ulp(Math.max(-window.lower(), window.upper())));
    }

    /** The times on the unit interval, with each tie spread evenly over its tick, as the true times were. */
    double[] untiedPositions() {
        ClockReadings readings = readings();
        double step = givenStep.orElseGet(() -> readings.step(window.width())) / window.width();
        double[] positions = Arrays.stream(times).map(window::toUnit).toArray();
        boolean atStart = times.length > 0 && times[0] - window.lower() <= readings.tolerance();
        boolean atEnd = times.length > 0 && window.upper() - times[times.length - 1] <= readings.tolerance();
        // Readings at only one end of the window mean that the clock rounds towards that end.
        double before = atStart == atEnd ? step / 2 : atStart ? 0 : step;
        for (int reading = 0; reading < readings.count(); reading++) {
            int from = readings.start(reading);
            int to = from + readings.size(reading);
            double left = Math.max(0, positions[from] - before);
            double right = Math.min(1, positions[from] - before + step);
            for (int i = from; i < to && to - from > 1; i++) {
                positions[i] = left + (right - left) * (i - from + 0.5) / (to - from);
            }
        }
        Arrays.sort(positions);
        return positions;
    }

    /** Counts in bins that hold their left edge. The last also holds its right edge, and may be shorter. */
    public BinnedCounts binned(double width) {
        // Without the slack, 0.3 / 0.1 would round down into the wrong bin.
        double slack = sameTime() / Checks.positive("the bin width", width);
        double exact = window.width() / width - slack;
        Checks.require(
                exact > 2 && exact <= MOST_BINS,
                "a bin width of %s must give from 3 to %,d bins in the window",
                width,
                MOST_BINS);
        int bins = (int) Math.ceil(exact);
        double[] counts = new double[bins];
        for (double time : times) {
            counts[Math.min(bins - 1, (int) ((time - window.lower()) / width + slack))]++;
        }
        double[] widths = new double[bins];
        Arrays.setAll(widths, bin -> bin < bins - 1 ? width : window.width() - bin * width);
        double[] centres = new double[bins];
        Arrays.setAll(centres, bin -> window.lower() + bin * width + widths[bin] / 2);
        return BinnedCounts.of(centres, counts)
                .withWidths(widths)
                .withTrials(trials)
                .withTerms(Terms.curve(periodic ? Form.periodic(window.width()) : Form.FREE));
    }
}
