package org.barsplines.data.internal.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.row.Row;

/** The cells of one sheet as text. Rows and columns count from 0. */
final class Grid {
    private static final String SEPARATOR = "\u0001";

    /** A row is held as one string, which takes a fifth of the memory of a list. */
    private final NavigableMap<Integer, String> rows = new TreeMap<>();

    private final BitSet hidden = new BitSet();
    private long characters;

    /** Sets a cell of a row that is being collected. */
    static void put(List<String> cells, int column, String text) {
        while (!text.isEmpty() && cells.size() <= column) {
            cells.add("");
        }
        if (!text.isEmpty()) {
            cells.set(column, text.replace(SEPARATOR, " "));
        }
    }

    void add(int row, List<String> cells, boolean isHidden) {
        if (!cells.isEmpty()) {
            set(row, cells);
            hidden.set(row, isHidden);
        }
    }

    private void set(int row, List<String> cells) {
        String joined = String.join(SEPARATOR, cells);
        rows.put(row, joined);
        characters += joined.length();
        Limits.checkHeap(2L * rows.size() + 2 * characters / Limits.BYTES_PER_VALUE);
    }

    private List<String> cells(int row) {
        return new ArrayList<>(Arrays.asList(rows.getOrDefault(row, "").split(SEPARATOR)));
    }

    /** Gives a merged cell's value to each of its rows that holds anything else. */
    void merge(CellRangeAddress range) {
        String text = new Row(0, cells(range.getFirstRow()), false).cell(range.getFirstColumn());
        for (int row : List.copyOf(rows.subMap(range.getFirstRow(), false, range.getLastRow(), true)
                .keySet())) {
            List<String> cells = cells(row);
            put(cells, range.getFirstColumn(), text);
            set(row, cells);
        }
    }

    void replace(String mark, String text) {
        rows.replaceAll((row, joined) -> joined.replace(mark, text));
    }

    boolean isHidden(int line) {
        return hidden.get(line - 1);
    }

    /** The rows that hold anything, with lines counted from 1. */
    Stream<Row> rows() {
        return rows.keySet().stream().map(row -> {
            List<String> cells = cells(row);
            boolean comment = cells.get(0).startsWith("# ");
            if (comment) {
                cells.set(0, Cells.trim(cells.get(0).substring(1)));
            }
            return new Row(row + 1, cells, comment);
        });
    }
}
