package org.barsplines.data.internal.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;
import org.barsplines.data.internal.row.Source;
import org.jspecify.annotations.Nullable;

/** The records of the chosen sheet of a workbook. */
public final class SheetRows implements Rows {
    static final String PROTECTED = "the workbook is protected by a password; save it without one";

    private static final int ROWS_SEARCHED = 1000;

    private final Grid grid;
    private final Iterator<Row> rows;
    private int hidden;

    /** Reads an xlsx file if it is zipped, and otherwise an xls file. */
    public SheetRows(Path file, boolean zipped, ReadOptions options, Consumer<String> notes) {
        try (Book book = zipped ? new Xlsx(file) : new Xls(file)) {
            grid = choose(book.tabs(), options.sheet(), notes);
        } catch (EncryptedDocumentException e) {
            throw new InvalidInputException(PROTECTED);
        } catch (OldFileFormatException e) {
            throw new InvalidInputException("the workbook is from Excel 95 or earlier; save it as xlsx or CSV");
        } catch (IOException | RuntimeException e) {
            throw Source.refusal(e, "the workbook is cut short or damaged");
        }
        rows = grid.rows().filter(row -> row.line() > options.skip()).iterator();
    }

    private static Grid choose(List<Book.Tab> tabs, @Nullable String name, Consumer<String> notes) throws IOException {
        String names = tabs.stream().map(tab -> Cells.quote(tab.name())).collect(Collectors.joining(", "));
        for (Book.Tab tab : tabs) {
            if (name == null ? tab.visible() : Cells.fold(name).equals(Cells.fold(tab.name()))) {
                Grid grid = tab.contents().read();
                if (name != null || hasNumbers(grid)) {
                    if (name == null && tabs.size() > 1) {
                        notes.accept(
                                "read sheet " + Cells.quote(tab.name()) + " of " + names + "; --sheet picks another");
                    }
                    return grid;
                }
            }
        }
        throw new InvalidInputException(
                (name == null ? "no sheet holds numbers" : "there is no sheet " + Cells.quote(name))
                        + "; the sheets are " + names);
    }

    private static boolean hasNumbers(Grid grid) {
        return grid.rows().limit(ROWS_SEARCHED).anyMatch(Row::hasValue);
    }

    @Override
    public @Nullable Row next() {
        Row row = rows.hasNext() ? rows.next() : null;
        hidden += row != null && grid.isHidden(row.line()) ? 1 : 0;
        return row;
    }

    @Override
    public Optional<String> warning(List<Integer> used) {
        return hidden == 0
                ? Optional.empty()
                : Optional.of("read " + Cells.count(hidden, "row") + " that the sheet hides or filters out;"
                        + " to leave such rows out, copy the visible ones to a sheet of their own");
    }

    @Override
    public void close() {}
}
