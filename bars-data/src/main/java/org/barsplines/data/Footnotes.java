package org.barsplines.data;

import java.util.List;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.Row;

/**
 * Tells the text under a table from its rows. Footnotes begin with words where the table has numbers, and no row of
 * data follows them.
 *
 * @param columns the used columns that hold numbers or dates
 */
record Footnotes(Layout layout, List<Integer> columns, MissingCodes codes) {
    /** Whether the row cannot be data, and is not just a row of data with a slip in it. */
    boolean mayBegin(Row row) {
        if (columns.stream().allMatch(column -> endsInFigure(row.cell(column)))
                || columns.stream().allMatch(column -> isReadable(row, column))) {
            return false;
        }
        String first = row.cell(0);
        boolean phrase = isTotal(row) || (first.contains(" ") && !Cells.isValue(first));
        return (phrase && layout.header().isNumeric(0))
                || (layout.width() > 1 && columns.stream().noneMatch(column -> Cells.isValue(row.cell(column))));
    }

    /** Whether it seems to sum up the rows above it. */
    static boolean isTotal(Row row) {
        return row.cell(0).matches("(?i)(grand )?(totals?|sum|mean|average):?");
    }

    boolean isData(Row row) {
        return !row.comment() && columns.stream().allMatch(column -> Cells.isValue(row.cell(column)));
    }

    private static boolean endsInFigure(String cell) {
        return !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1)) && !cell.contains(" ");
    }

    private boolean isReadable(Row row, int column) {
        String cell = row.cell(column);
        return Cells.isValue(cell)
                || codes.includes(cell)
                || (Cells.lacksNumber(cell) && column < row.cells().size());
    }
}
