package org.barsplines.normal.internal;

import java.util.function.Supplier;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;

/**
 * Each row's precision times its squared innovation. Normal tails need only their mean, which may cost far less.
 *
 * @param rows gives the same array every time
 * @param cheap whether the mean took no pass over them
 */
record Squares(int count, double mean, Supplier<double[]> rows, boolean cheap) {
    static Squares of(double[] rows) {
        return new Squares(rows.length, Moments.mean(rows), () -> rows, false);
    }

    static Squares withMean(int count, double mean, Supplier<double[]> source) {
        return new Squares(count, mean, new Lazy<>(source), true);
    }
}
