package org.barsplines.poisson;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
 * The times of events over trials, with the time that each trial observed: the whole window, unless that is said.
 * Events outside it are counted and left out. Immutable.
 */
public final class EventTimes {
    /** Times closer than this share of the window are the same reading of the clock. */
    private static final double SAME_TIME = 1e-9;

    private static final int MOST_BINS = 10_000_000;

    private final double[] times;
    private final Domain window;
    private final int outside;
    private final boolean periodic;
    private final OptionalDouble givenStep;
    private final Trials trials;
    private final Exposure exposure;

    /**
     * The trials. Any beyond those that were listed were silent, and observed the whole window.
     *
     * @param ofEvents the trial of each event, from 0; null if that is not known
     * @param periods as {@link Exposure} takes them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trials(int count, int listed, int @Nullable [] ofEvents, List<double[]> periods) {}

    private EventTimes(
            double[] times, Domain window, int outside, Trials trials, OptionalDouble givenStep, boolean periodic) {
        this.times = times;
        this.window = window;
        this.outside = outside;
        this.trials = trials;
        this.givenStep = givenStep;
        this.periodic = periodic;
        exposure = new Exposure(window, trials.periods, trials.count);
    }

    /** The events of one trial, in any order, observed from one time to another. */
    public static EventTimes of(double[] times, double from, double to) {
        Domain window = new Domain(from, to);
        double[] inside = Arrays.stream(Checks.allFinite("x", times))
                .filter(window::contains)
                .sorted()
                .toArray();
        return new EventTimes(
                inside,
                window,
                times.length - inside.length,
                new Trials(1, 1, null, List.of()),
                OptionalDouble.empty(),
                false);
    }

    /** The events of each of several trials, of which some may have none. A fit then allows for how they differ. */
    public static EventTimes ofTrials(List<double[]> trials, double from, double to) {
        return of(trials, List.of(), new Domain(from, to));
    }

    /**
     * The same for trials that each observed periods of their own. The window shrinks to what any of them observed.
     *
     * @param observed for each trial, the starts and ends of its periods in turn, in increasing order
     */
    public static EventTimes ofTrials(List<double[]> trials, List<double[]> observed, double from, double to) {
        Checks.require(
                observed.size() == trials.size(),
                "each of the %d trials needs its periods, but %d are given",
                trials.size(),
                observed.size());
        for (double[] own : observed) {
            Checks.require(
                    own.length % 2 == 0 && IntStream.range(1, own.length).allMatch(i -> own[i - 1] <= own[i]),
                    "a trial's periods must be starts and ends in increasing order, but are %s",
                    Arrays.toString(own));
        }
        List<double[]> periods =
                observed.stream().map(own -> Exposure.within(own, from, to)).toList();
        DoubleSummaryStatistics seen =
                periods.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        Checks.require(seen.getCount() > 0, "no trial observed any of the window from %s to %s", from, to);
        return of(trials, periods, new Domain(seen.getMin(), seen.getMax()));
    }

    private static EventTimes of(List<double[]> trials, List<double[]> periods, Domain window) {
        double[] all = Checks.allFinite(
                "x", trials.stream().flatMapToDouble(Arrays::stream).toArray());
        int[] owners = IntStream.range(0, trials.size())
                .flatMap(trial -> Arrays.stream(trials.get(trial)).mapToInt(time -> trial))
                .toArray();
        int[] kept = Arrays.stream(Sorting.order(all))
                .filter(event -> periods.isEmpty()
                        ? window.contains(all[event])
                        : Exposure.holds(periods.get(owners[event]), all[event]))
                .toArray();
        int count = Checks.atLeast("trials", trials.size(), 1);
        return new EventTimes(
                Sorting.permute(all, kept),
                window,
                all.length - kept.length,
                new Trials(
                        count,
                        count,
                        Arrays.stream(kept).map(event -> owners[event]).toArray(),
                        periods),
                OptionalDouble.empty(),
                false);
    }

    /** All trials of several recordings, without their names. */
    static EventTimes pooled(List<EventTimes> parts) {
        List<double[]> periods = parts.stream()
                .flatMap(part -> IntStream.range(0, part.trials()).mapToObj(part.exposure::periods))
                .toList();
        DoubleSummaryStatistics seen =
                periods.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        return new EventTimes(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.times))
                        .sorted()
                        .toArray(),
                parts.get(0).periodic ? parts.get(0).window : new Domain(seen.getMin(), seen.getMax()),
                parts.stream().mapToInt(EventTimes::outside).sum(),
                new Trials(periods.size(), 1, null, periods),
                parts.get(0).givenStep,
                parts.get(0).periodic);
    }

    /** The events pool so many trials, those without any event included. */
    public EventTimes withTrials(int count) {
        Checks.atLeast("trials", count, knowsTrials() ? trials.count : 1);
        return new EventTimes(
                times,
                window,
                outside,
                new Trials(count, trials.listed, trials.ofEvents, trials.periods),
                givenStep,
                periodic);
    }

    /** The step to which times were rounded, in place of the detected one; 0 if they were not. */
    public EventTimes withClockStep(double step) {
        Checks.require(
                step >= 0 && step <= window.width() / 4,
                "the clock's step must be from 0 to a quarter of the window, but is %s",
                step);
        return new EventTimes(times, window, outside, trials, OptionalDouble.of(step), periodic);
    }

    /** The times are phases: the window is one period, and the rate at its end is that at its start. */
    public EventTimes onACircle() {
        return new EventTimes(times, window, outside, trials, givenStep, true);
    }

    /** The phases of the events in a cycle that begins at a time. Each cycle of each trial becomes a trial. */
    public EventTimes folded(double start, double period) {
        Cycles cycles = new Cycles(this, new Domain(start, start + Checks.positive("a period", period)));

        EventTimes folded = of(cycles.trains, cycles.periods, cycles.first);
        Trials own = folded.trials;
        boolean known = knowsTrials() || trials() == 1;
        return new EventTimes(
                folded.times,
                cycles.first,
                outside + size() - folded.size(),
                known ? own : new Trials(own.count, 1, null, own.periods),
                givenStep,
                true);
    }

    boolean isPeriodic() {
        return periodic;
    }

    /** The number of events that were observed. */
    public int size() {
        return times.length;
    }

    /** The number of events that were left out for lying outside the window, or outside their trial's periods. */
    public int outside() {
        return outside;
    }

    public int trials() {
        return trials.count;
    }

    /** Whether it is known which trial each event belongs to. */
    public boolean knowsTrials() {
        return trials.ofEvents != null;
    }

    /** The trial of the event with this rank in time. */
    int trialOf(int event) {
        return Objects.requireNonNull(trials.ofEvents)[event];
    }

    /** The times of each listed trial, in order of recording; or all as one train, if their trials are not known. */
    public List<double[]> trains() {
        List<DoubleStream.Builder> trains =
                Stream.generate(DoubleStream::builder).limit(trials.listed).toList();
        for (int event = 0; event < times.length; event++) {
            trains.get(knowsTrials() ? trialOf(event) : 0).add(times[event]);
        }
        return trains.stream().map(train -> train.build().toArray()).toList();
    }

    /** The starts and ends, in turn, of the periods that a trial observed. */
    public double[] observed(int trial) {
        return exposure.periods(trial).clone();
    }

    /** The time that all trials together observed. */
    public double observedTime() {
        return exposure.total();
    }

    Exposure exposure() {
        return exposure;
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

    /**
     * Counts in bins that hold their left edge. The last also holds its right edge, and may be shorter. Bins that no
     * trial observed are left out. */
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
        double[] exposures = new double[bins];
        Arrays.setAll(
                exposures, bin -> exposure.between(centres[bin] - widths[bin] / 2, centres[bin] + widths[bin] / 2));
        int[] seen = IntStream.range(0, bins)
                .filter(bin -> exposures[bin] > slack * width)
                .toArray();
        return BinnedCounts.of(Sorting.permute(centres, seen), Sorting.permute(counts, seen))
                .withWidths(Sorting.permute(widths, seen))
                .withExposure(Sorting.permute(exposures, seen))
                .withTerms(Terms.curve(periodic ? Form.periodic(window.width()) : Form.FREE));
    }
}
