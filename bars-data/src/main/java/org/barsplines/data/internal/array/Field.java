package org.barsplines.data.internal.array;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Cells;

/**
 * A column that is read only if it is chosen.
 *
 * @param name what results call it
 * @param path a longer name, which tells it from others of that name
 * @param size the number of its values
 * @param numeric whether they are numbers rather than labels
 * @param mayGroup whether they are known to be labels or whole numbers, some of which recur
 * @param reader gives them, with NaN where one is missing
 */
public record Field(String name, String path, int size, boolean numeric, boolean mayGroup, Supplier<Column> reader) {
    public Field(String name, String path, int size, boolean numeric, Supplier<Column> reader) {
        this(name, path, size, numeric, false, reader);
    }

    public static Field numbers(String name, String path, int size, Supplier<double[]> values) {
        return new Field(name, path, size, true, () -> new Column(name, Unit.NUMBER, values.get(), List.of()));
    }

    /** A column that numbers rows from 1, given each row's index from 0. */
    public static Field count(String name, int size, IntUnaryOperator index) {
        return numbers(
                name,
                name,
                size,
                () -> IntStream.range(0, size)
                        .map(index)
                        .mapToDouble(i -> i + 1)
                        .toArray());
    }

    public static Field labels(String name, String path, int size, Supplier<List<String>> cells) {
        return new Field(name, path, size, false, () -> coded(name, cells.get()));
    }

    /** A column of labels. Those that mean "missing" become NaN. */
    public static Column coded(String name, List<String> cells) {
        Map<String, Integer> codes = new LinkedHashMap<>();
        double[] values = cells.stream()
                .map(Cells::trim)
                .mapToDouble(
                        cell -> Cells.isMissing(cell) ? Double.NaN : codes.computeIfAbsent(cell, added -> codes.size()))
                .toArray();
        return new Column(name, Unit.NUMBER, values, new ArrayList<>(codes.keySet()));
    }

    /** The same, read now, so that it outlives its file. */
    public Field loaded() {
        Column column = reader.get();
        return new Field(name, path, size, numeric, mayGroup, () -> column);
    }
}
