package org.barsplines.spark;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.barsplines.core.InvalidInputException;

/** Reads a group's rows as numbers. Spark's own cast would fail the whole job, or silently give null. */
final class GroupValues {
    private static final Pattern MISSING = Pattern.compile("(?i)|NA|NaN|#N/A|N/A|<NA>|NULL");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private GroupValues() {}

    /** The columns of the complete rows, in an order that does not depend on how they arrived. */
    static double[][] columns(List<Row> rows) {
        int width = rows.get(0).size();
        List<double[]> complete = rows.stream()
                .map(row -> IntStream.range(0, width)
                        .mapToDouble(column -> number(row, column))
                        .toArray())
                .filter(values -> Arrays.stream(values).noneMatch(Double::isNaN))
                .sorted(Arrays::compare)
                .toList();
        return IntStream.range(0, width)
                .mapToObj(column ->
                        complete.stream().mapToDouble(values -> values[column]).toArray())
                .toArray(double[][]::new);
    }

    private static double number(Row row, int column) {
        Object cell = row.get(column);
        if (cell instanceof Number number) {
            return number.doubleValue();
        }
        String text = cell == null ? "" : cell.toString().strip();
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        if (!MISSING.matcher(text).matches()) {
            throw new InvalidInputException(
                    "'" + text + "' in column '" + row.schema().fieldNames()[column] + "' is not a number");
        }
        return Double.NaN;
    }
}
