package org.barsplines.msim.internal.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.Frame;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;

/** Finds and applies the {@link Frame} of a draw. */
public final class Frames {
    private Frames() {}

    /** A draw's placement in the common frame. */
    public static Placement align(Frame frame, Placement raw) {
        return new Placement(
                raw.a() / frame.scale(),
                raw.b() - raw.a() * frame.offset(),
                raw.logC() - frame.logStretch(),
                raw.m() - frame.shift() / Math.exp(raw.logC()));
    }

    /** A draw's shape in the common frame. */
    static double[] values(Frame frame, Spline shape, double[] aligned) {
        double stretch = Math.exp(frame.logStretch());
        double[] values = Shapes.values(shape, aligned, stretch, frame.shift() / stretch);
        Arrays.setAll(values, i -> frame.scale() * (values[i] + frame.offset()));
        return values;
    }

    /**
     * The frame that takes placements closest to their references. It uses medians weighted by a², since a faint or an
     * odd curve may sit quite elsewhere in another chain.
     */
    static Frame between(List<Placement> raw, List<Placement> references) {
        double[] weights = references.stream()
                .mapToDouble(placement -> placement.a() * placement.a())
                .toArray();
        return new Frame(
                median(weights, i -> raw.get(i).logC() - references.get(i).logC()),
                median(
                        weights,
                        i -> Math.exp(raw.get(i).logC())
                                * (raw.get(i).m() - references.get(i).m())),
                median(weights, i -> raw.get(i).a() / references.get(i).a()),
                median(
                        weights,
                        i -> (raw.get(i).b() - references.get(i).b())
                                / raw.get(i).a()));
    }

    private static double median(double[] weights, IntToDoubleFunction value) {
        double[] values = new double[weights.length];
        Arrays.setAll(values, value);
        int[] order = Sorting.order(values);
        double left = Arrays.stream(weights).sum() / 2;
        int rank = 0;
        while (rank < order.length - 1 && (left -= weights[order[rank]]) > 0) {
            rank++;
        }
        return values[order[rank]];
    }
}
