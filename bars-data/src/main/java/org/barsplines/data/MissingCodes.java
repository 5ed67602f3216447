package org.barsplines.data;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Numbers;

/** Numbers that stand for a missing value: those that the user names, and those that look like it. */
final class MissingCodes {
    private static final double[] USUAL = DoubleStream.concat(
                    DoubleStream.of(
                                    99,
                                    999,
                                    9999,
                                    99_999,
                                    999_999,
                                    9_999_999,
                                    99.9,
                                    99.99,
                                    99.999,
                                    999.9,
                                    999.99,
                                    9999.9,
                                    9999.99,
                                    1e20,
                                    1e30,
                                    9.96921e36,
                                    32_767)
                            .flatMap(code -> DoubleStream.of(code, -code)),
                    DoubleStream.of(-9, -9.9, -9.99, -9.999, -32_768, 65_535))
            .sorted()
            .toArray();

    private final Set<String> texts;
    private final double[] numbers;

    MissingCodes(List<String> codes) {
        texts = codes.stream().map(Cells::trim).collect(Collectors.toUnmodifiableSet());
        numbers = texts.stream()
                .mapToDouble(code -> Numbers.parse(code, '.'))
                .filter(Double::isFinite)
                .toArray();
    }

    boolean includes(String cell) {
        return !texts.isEmpty() && texts.contains(cell);
    }

    /** Takes out the codes in any spelling, such as -99.990 for -99.99, and in single precision. */
    Column blank(Column column) {
        if (numbers.length == 0 || !isPlain(column)) {
            return column;
        }
        double[] values = column.values().clone();
        for (double code : numbers) {
            double single = (float) code;
            double rounded = code == Math.rint(code) && Math.abs(code) < 1e15 ? code : single;
            Arrays.setAll(values, i -> values[i] == code || values[i] == rounded ? Double.NaN : values[i]);
        }
        return new Column(column.name(), column.unit(), values, List.of());
    }

    private static boolean isPlain(Column column) {
        return column.labels().isEmpty() && !column.unit().isTime();
    }

    /** The usual codes that lie further from the column's other values than half their range. */
    static Set<Double> suspected(Column column) {
        Set<Double> found = new TreeSet<>();
        if (!isPlain(column)) {
            return found;
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : column.values()) {
            if (Arrays.binarySearch(USUAL, value) >= 0) {
                found.add(value);
            } else if (!Double.isNaN(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        double middle = (least + most) / 2;
        double range = most - least;
        found.removeIf(code -> !(range > 0 && Math.abs(code - middle) > range));
        return found;
    }
}
