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
                0.5,
                new TracePriors.Normal(times.quantile(0.5), Math.max(span / 4, range(times) / 2)));
    }

    private static double range(Sample sample) {
        return sample.quantile(1) - sample.quantile(0);
    }

    /** Whether a trace points the other way from most. */
    public boolean isTurned(int trace) {
        return landmarks.get(trace).height() * sign < 0;
    }

    /** The share of strong traces whose peak is at their first or last x. */
    public double shareWithPeakAtAnEnd() {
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
                .orElse(0);
    }

    public List<Placement> placements(TracePriors priors) {
        Units units = new Units(priors);
        double width = sample(strong, Landmarks::width).quantile(0.5);
        return landmarks.stream()
                .map(marks -> new Placement(
                        Math.max(marks.size(), height / 100)
                                / priors.amplitude().mean(),
                        units.scaledY(marks.baseline()),
                        isStrong(marks) ? Math.max(-1, Math.min(1, Math.log(width / marks.width()))) : 0,
                        units.scaledX(marks.time())))
                .toList();
    }

    /** The range of positions that the strong curves cover at the start, which is the domain of every shape. */
    public Domain domain(List<Curve> curves, List<Placement> placements) {
        List<Integer> counted = IntStream.range(0, curves.size())
                .filter(i -> isStrong(landmarks.get(i)))
                .boxed()
                .toList();
        return Coverage.of(
                counted.stream().map(curves::get).toList(),
                counted.stream().map(placements::get).toList(),
                0.05);
    }
}
