package org.barsplines.cli.internal.table;

import java.util.List;

/**
 * One record of a file, with its cells trimmed.
 *
 * @param comment whether the line began with '#', which is not part of the first cell
 */
record Row(int line, List<String> cells, boolean comment) {
    /** The number of cells, without empty ones at the end. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
