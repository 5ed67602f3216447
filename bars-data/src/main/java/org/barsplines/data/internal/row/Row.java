package org.barsplines.data.internal.row;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One record of a file, with its cells trimmed.
 *
 * @param comment whether the line began with '#', which is not part of the first cell
 */
public record Row(int line, List<String> cells, boolean comment) {
    /** The number of cells, without empty ones at the end. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The commonest width; the larger if two are as common. */
    public static int usualWidth(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
