package org.barsplines.msim.internal.start;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Msim;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Coverage;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Units;

/** What the traces' landmarks suggest before any fit: which way they point, the priors, and where each curve starts. */
public final class InitialGuess {
    /** A trace below this share of the typical height is too weak for its landmarks to be believed. */
    private static final double WEAK = 0.3;

    private static final double NARROWEST_LOG_RATE = 0.2;
    private static final double WIDEST_LOG_RATE = 0.5;

    private final List<Trace> traces;
    /** 1 if most of the signal points up, and −1 if down. */
    private final int sign;

    private final List<Landmarks> landmarks = new ArrayList<>();
    private final List<Landmarks> strong;
    private final double height;

    public InitialGuess(List<Trace> traces, Msim.Direction direction) {
        this.traces = traces;
        List<Landmarks> up =
                traces.stream().map(trace -> Landmarks.of(trace, 1)).toList();
        List<Landmarks> down =
                traces.stream().map(trace -> Landmarks.of(trace, -1)).toList();
        boolean mostlyUp = sample(up, Landmarks::size).mean()
                >= sample(down, Landmarks::size).mean();
        sign = direction == Msim.Direction.UP || (direction == Msim.Direction.AUTO && mostlyUp) ? 1 : -1;
        List<Landmarks> usual = sign > 0 ? up : down;
        double typical = sample(usual, Landmarks::size).quantile(0.75);
        for (int i = 0; i < traces.size(); i++) {
            Landmarks opposite = (sign > 0 ? down : up).get(i);
            boolean turned = direction == Msim.Direction.AUTO
                    && opposite.size() > Math.max(2 * usual.get(i).size(), typical / 2);
            landmarks.add(turned ? opposite : usual.get(i));
        }
        Sample sizes = sample(landmarks, Landmarks::size);
        height = sizes.quantile(0.75) > 0 ? sizes.quantile(0.75) : sizes.quantile(1);
        Checks.require(height > 0, "no curve has a peak, so there is no shape to find");
        strong = landmarks.stream().filter(this::isStrong).toList();
    }

    private boolean isStrong(Landmarks marks) {
        return marks.size() >= WEAK * height;
    }

    private static <T> Sample sample(List<T> items, ToDoubleFunction<T> value) {
        return Sample.of(items.stream().mapToDouble(value).toArray());
    }

    /** Priors that are wide beside the spread of the landmarks. */
    public TracePriors priors() {
        Sample baselines = sample(landmarks, Landmarks::baseline);
        Sample times = sample(strong, Landmarks::time);
        double span = sample(traces, trace -> range(Sample.of(trace.x()))).quantile(0.5);
        return new TracePriors(
                new TracePriors.Normal(
                        height,
                        Math.max(height, sample(landmarks, Landmarks::size).quantile(1) / 2)),
                new TracePriors.Normal(baselines.quantile(0.5), height + range(baselines)),
                logRateSd(),
                new TracePriors.Normal(
                        times.quantile(0.5),
                        peaksAreCutOff()
                                ? Math.max(span / 10, times.quantile(0.75) - times.quantile(0.25))
                                : Math.max(span / 4, range(times) / 2)));
    }

    /** It is all that holds a shape's width in its domain, so it is no wider than the traces need. */
    private double logRateSd() {
        Sample logWidths = sample(strong, marks -> Math.log(marks.width()));
        return peaksAreCutOff()
                ? WIDEST_LOG_RATE
                : Math.max(
                        NARROWEST_LOG_RATE,
                        Math.min(WIDEST_LOG_RATE, logWidths.quantile(0.9) - logWidths.quantile(0.1)));
    }

    private static double range(Sample sample) {
        return sample.quantile(1) - sample.quantile(0);
    }

    public boolean pointsUp(int trace) {
        return isTurned(trace) != (sign > 0);
    }

    /** Whether a trace points the other way from most. */
    public boolean isTurned(int trace) {
        return landmarks.get(trace).height() * sign < 0;
    }

    /** Whether most strong traces peak at their first or last x, which then says little of their width or timing. */
    public boolean peaksAreCutOff() {
        return IntStream.range(0, traces.size())
                        .filter(i -> isStrong(landmarks.get(i)))
                        .map(i -> {
                            Sample x = Sample.of(traces.get(i).x());
                            return landmarks.get(i).time() <= x.quantile(0.02)
                                            || landmarks.get(i).time() >= x.quantile(0.98)
                                    ? 1
                                    : 0;
                        })
                        .average()
                        .orElse(0)
                > 0.5;
    }

    public List<Placement> placements(TracePriors priors) {
        Units units = new Units(priors);
        double width = sample(strong, Landmarks::width).quantile(0.5);
        boolean cutOff = peaksAreCutOff();
        return landmarks.stream()
                .map(marks -> new Placement(
                        Math.max(marks.size(), height / 100)
                                / priors.amplitude().mean(),
                        units.scaledY(marks.baseline()),
                        isStrong(marks) && !cutOff ? Math.max(-1, Math.min(1, Math.log(width / marks.width()))) : 0,
                        units.scaledX(marks.time())))
                .toList();
    }

    /** The domain of every shape: the {@link Coverage} of the strong curves at the start. */
    public Domain domain(List<Curve> curves, List<Placement> placements, double trimmed) {
        List<Integer> counted = IntStream.range(0, curves.size())
                .filter(i -> isStrong(landmarks.get(i)))
                .boxed()
                .toList();
        Domain covered = Coverage.of(
                counted.stream().map(curves::get).toList(),
                counted.stream().map(placements::get).toList(),
                trimmed);
        // Curves that all start at one speed will spread further.
        double room = peaksAreCutOff() ? 1.2 : 1;
        return new Domain(room * covered.lower(), room * covered.upper());
    }
}
