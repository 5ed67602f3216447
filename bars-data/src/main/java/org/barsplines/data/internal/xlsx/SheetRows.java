package org.barsplines.data.internal.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;
import org.jspecify.annotations.Nullable;

/** The records of the chosen sheet of a workbook. */
public final class SheetRows implements Rows {
    private static final int ROWS_SEARCHED = 1000;

    private final Archive archive;
    private final SheetCells cells;
    private final int skip;

    public SheetRows(Path file, ReadOptions options, Consumer<String> notes) throws IOException {
        skip = options.skip();
        archive = new Archive(file);
        try {
            Book book = new Book(archive);
            Book.Tab tab = choose(book, options.sheet(), notes);
            cells = new SheetCells(archive, book, tab, Survey.of(archive, book, tab.part()));
        } catch (IOException | RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    private Book.Tab choose(Book book, @Nullable String name, Consumer<String> notes) throws IOException {
        String names = book.tabs.stream().map(tab -> Cells.quote(tab.name())).collect(Collectors.joining(", "));
        for (Book.Tab tab : book.tabs) {
            if (name == null
                    ? tab.visible() && hasNumbers(book, tab)
                    : Cells.fold(name).equals(Cells.fold(tab.name()))) {
                if (name == null && book.tabs.size() > 1) {
                    notes.accept("read sheet " + Cells.quote(tab.name()) + " of " + names + "; --sheet picks another");
                }
                return tab;
            }
        }
        throw book.tabs.isEmpty()
                ? Xml.damaged()
                : new InvalidInputException(
                        (name == null ? "no sheet holds numbers" : "there is no sheet " + Cells.quote(name))
                                + "; the sheets are " + names);
    }

    private boolean hasNumbers(Book book, Book.Tab tab) throws IOException {
        try (SheetCells first = new SheetCells(archive, book, tab, Survey.NONE)) {
            boolean found = Stream.generate(() -> Optional.ofNullable(first.next()))
                    .limit(ROWS_SEARCHED)
                    .takeWhile(Optional::isPresent)
                    .anyMatch(row -> row.orElseThrow().cells().stream().anyMatch(Cells::isValue));
            if (!found) {
                // Damage must not pass for a sheet without numbers.
                Survey.of(archive, book, tab.part());
            }
            return found;
        }
    }

    @Override
    public @Nullable Row next() {
        for (Row row = cells.next(); row != null; row = cells.next()) {
            if (row.width() > 0 && row.line() > skip) {
                boolean comment = row.cell(0).startsWith("# ");
                if (comment) {
                    row.cells().set(0, Cells.trim(row.cell(0).substring(1)));
                }
                return new Row(row.line(), row.cells(), comment);
            }
        }
        return null;
    }

    @Override
    public int lineCount() {
        return 0;
    }

    @Override
    public @Nullable Delimiter delimiter() {
        return null;
    }

    @Override
    public void close() throws IOException {
        try (archive) {
            cells.close();
        }
    }
}
