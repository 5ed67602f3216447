package org.barsplines.msim;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Spline;

/**
 * The map from one draw of a shape, which is identified only up to shift and scale, to the common frame:
 * aligned(u) = scale × (g(e^logStretch × u − shift) + offset), in the sampler's units.
 *
 * @param logStretch the stretch of x
 * @param shift the shift of x
 * @param scale the scale of y
 * @param offset the shift of y
 */
public record Frame(double logStretch, double shift, double scale, double offset) {
    Placement align(Placement raw) {
        return new Placement(
                raw.a() / scale,
                raw.b() - raw.a() * offset,
                raw.logC() - logStretch,
                raw.m() - shift / Math.exp(raw.logC()));
    }

    double[] values(Spline shape, double[] aligned) {
        double stretch = Math.exp(logStretch);
        double[] values = Shapes.values(shape, aligned, stretch, shift / stretch);
        Arrays.setAll(values, i -> scale * (values[i] + offset));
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
