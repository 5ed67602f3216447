package org.barsplines.data.internal.row;

import java.util.function.IntUnaryOperator;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Cells;
import org.jspecify.annotations.Nullable;

/** Rows that are already in memory, spelled as a clean CSV would, so that they meet the rules that files meet. */
public final class MemoryRows implements Rows {
    private final Sheet sheet;
    private final IntUnaryOperator rowNumbers;
    private int next;

    public MemoryRows(Sheet sheet, IntUnaryOperator rowNumbers) {
        this.sheet = sheet;
        this.rowNumbers = rowNumbers;
    }

    @Override
    public @Nullable Row next() {
        if (next == sheet.size()) {
            return null;
        }
        // The names would be line 1.
        int line = rowNumbers.applyAsInt(next) + 1;
        return new Row(line, sheet.row(next++).stream().map(MemoryRows::text).toList(), false);
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            return Unit.NUMBER.format(((Number) cell).doubleValue());
        }
        return cell == null ? "" : Cells.trim(cell.toString());
    }

    @Override
    public void close() {}
}
