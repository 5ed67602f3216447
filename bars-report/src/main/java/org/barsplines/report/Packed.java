package org.barsplines.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.barsplines.data.Json;

/**
 * Numbers as short text, which {@code unpack} in portrait.js reads. Each is rounded to a whole step above the lowest,
 * and its change from the one before is written five bits to a letter, so a smooth curve takes one or two a point.
 */
final class Packed {
    /** Finer than a pixel of any plot. */
    static final int HEIGHT_STEPS = 1 << 14;
    /** Leaves room to zoom in a hundredfold. */
    static final int PLACE_STEPS = 1 << 17;

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    private static final int MORE = 32;

    private Packed() {}

    /** A value that is not finite repeats the one before it. */
    static Map<String, Object> of(double[] values, int steps) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double step = range.getMax() > low ? (range.getMax() - low) / steps : 1;
        StringBuilder text = new StringBuilder(2 * values.length);
        long previous = 0;
        for (double value : values) {
            long whole = Double.isFinite(value) ? Math.round((value - low) / step) : previous;
            long change = whole - previous;
            long rest = change < 0 ? -2 * change - 1 : 2 * change;
            for (; rest >= MORE; rest /= MORE) {
                text.append(LETTERS.charAt((int) (MORE + rest % MORE)));
            }
            text.append(LETTERS.charAt((int) rest));
            previous = whole;
        }
        return Json.object("low", low, "step", step, "text", text.toString());
    }
}
