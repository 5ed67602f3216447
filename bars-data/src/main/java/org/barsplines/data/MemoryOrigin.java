package org.barsplines.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.row.MemoryRows;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;

/** Rows that a program already holds. */
record MemoryOrigin(String name, Header header, Sheet sheet, IntUnaryOperator rowNumbers) implements Origin {
    @Override
    public Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose) {
        TableParser parser = new TableParser(options, name, notes);
        try (Rows rows = new MemoryRows(sheet, rowNumbers)) {
            Row first = rows.next();
            return first == null
                    ? parser.empty(header, choose)
                    : parser.parse(
                            new Layout(header, 0, sheet.columns().size(), List.of()),
                            List.of(first),
                            rows,
                            choose,
                            rowNumbers);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        if (ragged.orElse(false)) {
            throw new InvalidInputException(name + ": --lines is for files of text; give a row for each event");
        }
        return read(options, notes, choose);
    }
}
