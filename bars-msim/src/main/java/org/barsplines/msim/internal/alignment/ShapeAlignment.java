package org.barsplines.msim.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Frame;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.curve.Coverage;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.barsplines.msim.internal.start.InitialGuess;
import org.jspecify.annotations.Nullable;

/**
 * One shape's draws in a common frame. Each draw is matched to the curves' mean coefficients, so changes of membership
 * do not move the frame. In it the mean shape spans 0 to ±1, peaks at 0, and its curves' c have geometric mean 1.
 */
public final class ShapeAlignment {
    private static final int GRID = 400;
    private static final int DRAWS_FOR_THE_MEAN = 100;

    /** For each draw, its frame; null where the shape has no curves. */
    final List<@Nullable Frame> frames = new ArrayList<>();
    /** For each curve that ever has this shape, its mean aligned placement when it does. */
    public final NavigableMap<Integer, Placement> references = new TreeMap<>();

    private final List<RawDraw> draws;
    private final int[] ownLabels;
    private final List<Curve> curves;
    private final double[] probabilities;

    /** Takes, for each draw, its own label for this shape, and for each curve its probability of having it. */
    ShapeAlignment(List<RawDraw> draws, int[] ownLabels, Problem problem, double[] probabilities) {
        this.draws = draws;
        this.ownLabels = ownLabels;
        curves = problem.curves();
        this.probabilities = probabilities;
        int fullest = IntStream.range(0, draws.size())
                .boxed()
                .max(Comparator.comparingInt(d -> members(d).length))
                .orElseThrow();
        Arrays.stream(members(fullest))
                .forEach(i -> references.put(i, draws.get(fullest).placement(i)));
        align();
        align();
        if (!references.isEmpty()) {
            Frame standard = standardFrame(problem.guess());
            references.replaceAll((curve, placement) -> Frames.align(standard, placement));
            align();
        }
    }

    private int[] members(int draw) {
        return IntStream.range(0, curves.size())
                .filter(i -> draws.get(draw).label(i) == ownLabels[draw]
                        && !draws.get(draw).isFlat(i))
                .toArray();
    }

    private void align() {
        frames.clear();
        Placement[] sums = new Placement[curves.size()];
        Arrays.fill(sums, Placement.ZERO);
        int[] counts = new int[curves.size()];
        Placement[] known = new Placement[curves.size()];
        references.forEach((curve, placement) -> known[curve] = placement);
        for (int d = 0; d < draws.size(); d++) {
            RawDraw draw = draws.get(d);
            int[] members = members(d);
            int[] anchors = Arrays.stream(members).filter(i -> known[i] != null).toArray();
            Frame frame = anchors.length == 0
                    ? null
                    : Frames.between(
                            Arrays.stream(anchors).mapToObj(draw::placement).toList(),
                            Arrays.stream(anchors).mapToObj(i -> known[i]).toList());
            frames.add(frame);
            for (int i = 0; frame != null && i < members.length; i++) {
                sums[members[i]] = sums[members[i]].plus(1, Frames.align(frame, draw.placement(members[i])));
                counts[members[i]]++;
            }
        }
        IntStream.range(0, counts.length)
                .filter(i -> counts[i] > 0)
                .forEach(i -> references.put(i, Placement.ZERO.plus(1.0 / counts[i], sums[i])));
    }

    /** The curves that define the shape: those that are not much fainter, or much less likely, than its others. */
    private List<Integer> definingCurves() {
        ToDoubleFunction<Integer> weight = i ->
                probabilities[i] * Objects.requireNonNull(references.get(i)).a();
        double typical = Sample.of(
                        references.keySet().stream().mapToDouble(weight).toArray())
                .quantile(0.9);
        return references.keySet().stream()
                .filter(i -> weight.applyAsDouble(i) >= typical / 4)
                .toList();
    }

    /** The positions that a good part of its curves cover. */
    public Domain range() {
        List<Integer> defining = definingCurves();
        return Coverage.of(
                defining.stream().map(curves::get).toList(),
                defining.stream().map(references::get).toList(),
                0.2);
    }

    /** The draws in which the shape has curves. */
    public int[] occupied() {
        return IntStream.range(0, draws.size())
                .filter(d -> frames.get(d) != null)
                .toArray();
    }

    /** One draw's aligned values; NaN if it has no curves. */
    public double[] values(int draw, double[] positions) {
        Frame frame = frames.get(draw);
        return frame == null
                ? Arrays.stream(positions).map(u -> Double.NaN).toArray()
                : Frames.values(frame, draws.get(draw).shapes.get(ownLabels[draw]), positions);
    }

    private double[] meanValues(double[] positions) {
        int[] occupied = occupied();
        int step = Math.max(1, occupied.length / DRAWS_FOR_THE_MEAN);
        int used = occupied.length / step;
        double[] mean = new double[positions.length];
        for (int d = 0; d < used; d++) {
            double[] values = values(occupied[d * step], positions);
            Arrays.setAll(mean, j -> mean[j] + values[j] / used);
        }
        return mean;
    }

    /** An even grid, and the points of one curve, which are close together wherever it has a brief event. */
    private double[] telling(int curve) {
        Domain range = range();
        Placement placed = Objects.requireNonNull(references.get(curve));
        return DoubleStream.concat(
                        Arrays.stream(range.grid(GRID)),
                        Arrays.stream(
                                Shapes.positions(range, curves.get(curve).x, Math.exp(placed.logC()), placed.m())))
                .toArray();
    }

    private Frame standardFrame(InitialGuess guess) {
        List<Integer> defining = definingCurves();
        double[] grid = telling(defining.get(0));
        double[] mean = meanValues(grid);
        int[] byHeight = Sorting.order(mean);
        int highest = byHeight[grid.length - 1];
        int lowest = byHeight[0];
        // The shape points as its curves seemed to, unless it reaches much further the other way.
        double baseline = (mean[0] + mean[GRID - 1]) / 2;
        double odds = 2 * defining.stream().filter(guess::pointsUp).count() >= defining.size() ? 2 : 0.5;
        boolean up = odds * (mean[highest] - baseline) >= baseline - mean[lowest];
        double height = mean[highest] - mean[lowest];
        double logStretch = defining.stream()
                .mapToDouble(i -> Objects.requireNonNull(references.get(i)).logC())
                .average()
                .orElseThrow();
        return new Frame(
                logStretch, -grid[up ? highest : lowest], height > 0 ? 1 / height : 1, -mean[up ? lowest : highest]);
    }
}
