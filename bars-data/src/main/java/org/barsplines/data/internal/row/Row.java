package org.barsplines.data.internal.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.data.internal.cell.Cells;

/**
 * One record of a file, with its cells trimmed.
 *
 * @param kind whether it is a comment, whose opening '#' is not part of the first cell
 */
public record Row(int line, List<String> cells, Kind kind) {
    /** What a '#' at the start of the line means. */
    public enum Kind {
        DATA,
        COMMENT,
        /** No space follows it, and values do. It is a comment unless {@link HashLabels} finds it a label. */
        COMMENT_OR_LABEL,
        HASH_LABEL
    }

    public Row(int line, List<String> cells, boolean comment) {
        this(line, cells, comment ? Kind.COMMENT : Kind.DATA);
    }

    public boolean comment() {
        return kind == Kind.COMMENT || kind == Kind.COMMENT_OR_LABEL;
    }

    Row withHashLabel() {
        List<String> whole = new ArrayList<>(cells);
        whole.set(0, "#" + cells.get(0));
        return new Row(line, whole, Kind.HASH_LABEL);
    }

    /** Whether any cell is a number or a date. */
    public boolean hasValue() {
        return cells.stream().anyMatch(Cells::isValue);
    }

    /** Whether its cells are 0, 1, 2 and so on, as pandas names columns that have no names, perhaps after an index. */
    public boolean countsColumns() {
        int first = cell(0).isEmpty() ? 1 : 0;
        return width() > 1 && IntStream.range(first, width()).allMatch(c -> cell(c).equals(String.valueOf(c - first)));
    }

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
