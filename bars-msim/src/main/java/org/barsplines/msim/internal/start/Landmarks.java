package org.barsplines.msim.internal.start;

import java.util.Arrays;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Trace;

/**
 * A first, rough reading of a trace, in the units of the data.
 *
 * @param baseline its median, unless both its ends lie to one side of that, as around a wide plateau
 * @param height how far its smoothed peak or trough is from there, with its sign
 * @param time the middle of its top
 * @param width the width there at half the height
 */
record Landmarks(double baseline, double height, double time, double width) {
    private static final int POINTS_PER_HALF_WINDOW = 40;
    private static final int POINTS_PER_END = 10;
    private static final double TOP = 0.8;

    /** Reads the peak if the sign is 1, and the trough if it is −1. */
    static Landmarks of(Trace trace, int sign) {
        int[] order = Sorting.order(trace.x());
        double[] x = Sorting.permute(trace.x(), order);
        double[] y = Sorting.permute(trace.y(), order);
        int end = 1 + y.length / POINTS_PER_END;
        double baseline = median(
                median(y), median(Arrays.copyOf(y, end)), median(Arrays.copyOfRange(y, y.length - end, y.length)));
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + sign * (y[i] - baseline);
        }
        int half = x.length / POINTS_PER_HALF_WINDOW;
        double[] smooth = new double[x.length];
        Arrays.setAll(smooth, i -> {
            int from = Math.max(0, i - half);
            int to = Math.min(x.length, i + half + 1);
            return (sums[to] - sums[from]) / (to - from);
        });
        int top = Sorting.order(smooth)[x.length - 1];
        int[] summit = above(smooth, top, TOP);
        int[] body = above(smooth, top, 0.5);
        return new Landmarks(
                baseline,
                sign * Math.max(0, smooth[top]),
                summit[0] == 0 || summit[1] == x.length - 1 ? x[top] : (x[summit[0]] + x[summit[1]]) / 2,
                Math.max(x[body[1]] - x[body[0]], (x[x.length - 1] - x[0]) / x.length));
    }

    private static double median(double... values) {
        return Sample.of(values).quantile(0.5);
    }

    /** The ends of the run around the top that is above a share of its height. */
    private static int[] above(double[] smooth, int top, double share) {
        int left = top;
        while (left > 0 && smooth[left] > share * smooth[top]) {
            left--;
        }
        int right = top;
        while (right < smooth.length - 1 && smooth[right] > share * smooth[top]) {
            right++;
        }
        return new int[] {left, right};
    }

    double size() {
        return Math.abs(height);
    }
}
