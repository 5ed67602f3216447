package org.barsplines.analysis.internal.curve;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;

/** Reads priors that the user gives as tables of two columns. */
public final class PriorFiles {
    private PriorFiles() {}

    /** Numbers of knots and their probabilities. */
    public static SizePrior sizes(Data file) {
        return read(file, entries -> {
            Map<Integer, Double> weights = new HashMap<>();
            entries.forEach((size, weight) -> {
                if (size != size.intValue()) {
                    throw new InvalidInputException("a number of knots must be whole, but one is " + size);
                }
                weights.put(size.intValue(), weight);
            });
            return SizePrior.table(weights);
        });
    }

    /** Values of x and the density there, joined by straight lines and level beyond the ends. */
    static DoubleUnaryOperator positions(Data file) {
        return read(file, entries -> {
            if (entries.size() < 2) {
                throw new InvalidInputException("a density needs at least two points");
            }
            UnivariateFunction line = new LinearInterpolator()
                    .interpolate(
                            entries.keySet().stream().mapToDouble(x -> x).toArray(),
                            entries.values().stream().mapToDouble(y -> y).toArray());
            return x -> Math.max(0, line.value(Math.max(entries.firstKey(), Math.min(entries.lastKey(), x))));
        });
    }

    private static <T> T read(Data file, Function<NavigableMap<Double, Double>, T> make) {
        Table table = file.read(choice -> choice.addXAndY(null, null, "weight"));
        NavigableMap<Double, Double> entries = new TreeMap<>();
        table.requireComplete("every line of a prior needs both its numbers");
        try {
            for (int row = 0; row < table.size(); row++) {
                double weight = table.values("weight")[row];
                if (weight < 0) {
                    throw new InvalidInputException("weight", row, "must not be negative, but is " + weight);
                }
                if (entries.put(table.values("x")[row], weight) != null) {
                    throw new InvalidInputException("x", row, "is listed twice");
                }
            }
            return make.apply(entries);
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
    }
}
