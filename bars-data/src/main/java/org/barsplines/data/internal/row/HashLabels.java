package org.barsplines.data.internal.row;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.barsplines.data.internal.cell.Cells;

/**
 * Tells a label such as #2 from a row that was commented out. It is a label if the table's first column holds labels,
 * and what follows the sign is not one of the others.
 */
public final class HashLabels {
    private final boolean labelsFirst;
    private final int width;
    private final int headerLine;
    private final Set<String> others;

    /** Judges from the first rows. */
    public HashLabels(List<Row> sample) {
        List<Row> plain = sample.stream().filter(row -> !row.comment()).toList();
        List<Row> body = plain.stream().filter(Row::hasValue).toList();
        labelsFirst = body.isEmpty()
                || 2 * body.stream().filter(row -> Cells.isValue(row.cell(0))).count() < body.size();
        width = Row.usualWidth(body.isEmpty() ? plain : body);
        headerLine =
                plain.isEmpty() || plain.get(0).hasValue() ? 0 : plain.get(0).line();
        others = body.stream().map(row -> row.cell(0)).collect(Collectors.toSet());
    }

    /** The row as data if its '#' begins a label, and otherwise as it is. */
    public Row resolve(Row row) {
        return row.kind() == Row.Kind.COMMENT_OR_LABEL
                        && labelsFirst
                        && row.line() > headerLine
                        && (width == 0 || row.cells().size() >= width)
                        && !others.contains(row.cell(0))
                ? row.withHashLabel()
                : row;
    }
}
