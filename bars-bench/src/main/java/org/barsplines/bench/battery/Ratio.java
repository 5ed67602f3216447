package org.barsplines.bench.battery;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A ratio of two sums over the same independent sets. What a hard set adds to both sums cancels from the error.
 *
 * @param error the standard error, by the delta method; NaN for one set
 */
record Ratio(double value, double error) {
    static <T> Ratio of(List<T> sets, ToDoubleFunction<T> above, ToDoubleFunction<T> below) {
        double total = sets.stream().mapToDouble(below).sum();
        double value = sets.stream().mapToDouble(above).sum() / total;
        double squares = sets.stream()
                .mapToDouble(set -> Math.pow(above.applyAsDouble(set) - value * below.applyAsDouble(set), 2))
                .sum();
        int count = sets.size();
        return new Ratio(value, count < 2 ? Double.NaN : Math.sqrt(squares * count / (count - 1)) / total);
    }
}
