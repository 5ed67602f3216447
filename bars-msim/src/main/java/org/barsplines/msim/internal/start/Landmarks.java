package org.barsplines.msim.internal.start;

import java.util.Arrays;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Trace;

/**
 * A first, rough reading of a trace, in the units of the data.
 *
 * @param baseline its median
 * @param height how far its smoothed peak or trough is from there, with its sign
 * @param time where that is
 * @param width the width there at half the height
 */
record Landmarks(double baseline, double height, double time, double width) {
    private static final int POINTS_PER_HALF_WINDOW = 40;

    /** Reads the peak if the sign is 1, and the trough if it is −1. */
    static Landmarks of(Trace trace, int sign) {
        int[] order = Sorting.order(trace.x());
        double[] x = Sorting.permute(trace.x(), order);
        double[] y = trace.y();
        double baseline = Sample.of(y).quantile(0.5);
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + sign * (y[order[i]] - baseline);
        }
        int half = x.length / POINTS_PER_HALF_WINDOW;
        double[] smooth = new double[x.length];
        Arrays.setAll(smooth, i -> {
            int from = Math.max(0, i - half);
            int to = Math.min(x.length, i + half + 1);
            return (sums[to] - sums[from]) / (to - from);
        });
        int top = Sorting.order(smooth)[x.length - 1];
        int left = top;
        while (left > 0 && smooth[left] > smooth[top] / 2) {
            left--;
        }
        int right = top;
        while (right < x.length - 1 && smooth[right] > smooth[top] / 2) {
            right++;
        }
        return new Landmarks(
                baseline,
                sign * Math.max(0, smooth[top]),
                x[top],
                Math.max(x[right] - x[left], (x[x.length - 1] - x[0]) / x.length));
    }

    double size() {
        return Math.abs(height);
    }
}
