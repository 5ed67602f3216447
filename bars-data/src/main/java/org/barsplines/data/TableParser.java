package org.barsplines.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.row.HashLabels;
import org.barsplines.data.internal.row.MemoryRows;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;
import org.jspecify.annotations.Nullable;

/** One pass over the records of a rectangular table. */
final class TableParser {

    private final ReadOptions options;
    private final String source;
    private final Consumer<String> notes;
    private final IntStream.Builder lines = IntStream.builder();

    private int count;
    private int commentedRows;
    private int hashLabels;

    TableParser(ReadOptions options, String source, Consumer<String> notes) {
        this.options = options;
        this.source = source;
        this.notes = notes;
    }

    /** A table without rows, from a file that has at most a header. */
    Table empty(List<Row> sample, Consumer<ColumnChoice> choose) {
        List<String> names = sample.stream()
                .filter(row -> !row.comment())
                .findFirst()
                .map(Row::cells)
                .orElse(List.of("time"));
        return empty(Layout.header(names, List.of()), choose);
    }

    Table empty(Header header, Consumer<ColumnChoice> choose) {
        ColumnChoice choice = new ColumnChoice(header);
        choose.accept(choice);
        Map<String, Column> columns = new LinkedHashMap<>();
        choice.picks()
                .forEach(pick ->
                        columns.put(pick.role(), new Column(pick.name(), Unit.NUMBER, new double[0], List.of())));
        return new Table(source, columns, new int[0], List.of(), TableForm.UNKNOWN);
    }

    Table parse(List<Row> sample, Rows rows, Consumer<ColumnChoice> choose) throws IOException {
        return parse(Layout.of(sample, rows.delimiter(), options, notes), sample, rows, choose, index -> index + 1);
    }

    Table parse(Layout layout, List<Row> sample, Rows rows, Consumer<ColumnChoice> choose, IntUnaryOperator rowNumbers)
            throws IOException {
        ColumnChoice choice = new ColumnChoice(layout.header());
        choose.accept(choice);
        List<ColumnChoice.Pick> picks = choice.picks();
        List<ColumnReader> readers = picks.stream()
                .map(pick -> new ColumnReader(pick.name(), "line", pick.kind(), options))
                .toList();
        Row last = readRows(layout, sample, rows, choice, readers);
        Set<Character> marks = readers.stream()
                .map(ColumnReader::provenMark)
                .filter(mark -> mark != 0)
                .collect(Collectors.toSet());
        char proven = marks.size() == 1 ? marks.iterator().next() : '\0';
        Map<String, Column> columns = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>(layout.doubts());
        for (int i = 0; i < picks.size(); i++) {
            if (readers.get(i).holdsClockTimes()) {
                notes.accept("the times in " + Cells.quote(picks.get(i).name()) + " count in days, so 12:00 is 0.5");
            }
            columns.put(
                    picks.get(i).role(),
                    readers.get(i).finish(proven, rows.delimiter() == Delimiter.SEMICOLON ? ',' : '.', warnings::add));
        }
        if (Footnotes.isTotal(last)) {
            warnings.add("line " + last.line() + " starts with " + Cells.quote(last.cell(0))
                    + " but is used as data; remove it if it sums up the others");
        }
        if (commentedRows > 0) {
            warnings.add("skipped " + Cells.count(commentedRows, "row") + " starting with '#' as comments;"
                    + " a label that starts so needs quotes");
        }
        if (hashLabels > 0) {
            warnings.add("read " + Cells.count(hashLabels, "row") + " starting with '#' as data, since the first column"
                    + " holds labels; a comment needs a space after its '#'");
        }
        rows.warning(choice.chosen()).ifPresent(warnings::add);
        int[] numbers = IntStream.range(0, count).map(rowNumbers).toArray();
        return Screening.apply(
                new Table(source, columns, numbers, lines.build().toArray(), warnings, choice.form(options)), picks);
    }

    /** Gives each row of data to the readers, and returns the last. */
    private Row readRows(Layout layout, List<Row> sample, Rows rows, ColumnChoice choice, List<ColumnReader> readers)
            throws IOException {
        List<ColumnChoice.Pick> picks = choice.picks();
        int lastUsed = choice.chosen().stream().max(Integer::compare).orElse(0);
        MissingCodes codes = new MissingCodes(options.missing());
        Footnotes footnotes = new Footnotes(
                layout,
                picks.stream()
                        .filter(pick -> !pick.kind().isLabel())
                        .map(ColumnChoice.Pick::column)
                        .toList(),
                codes);
        HashLabels labels = new HashLabels(sample);
        Iterator<Row> sampled = sample.listIterator(layout.firstData());
        Row last = sample.get(layout.firstData());
        for (Row next = next(sampled, rows); next != null; next = next(sampled, rows)) {
            Row row = labels.resolve(next);
            if (row.comment()) {
                commentedRows += row.width() == layout.width() && row.hasValue() ? 1 : 0;
                continue;
            }
            if (count > 0 && !(rows instanceof MemoryRows) && footnotes.mayBegin(row)) {
                skipFootnotes(row, footnotes, sampled, rows);
                break;
            }
            checkWidth(row, layout.width(), lastUsed, rows.delimiter());
            for (int i = 0; i < picks.size(); i++) {
                readers.get(i).add(picks.get(i).cell(row, codes), row.line());
            }
            hashLabels += row.kind() == Row.Kind.HASH_LABEL ? 1 : 0;
            lines.add(row.line());
            last = row;
            Limits.checkHeap((long) ++count * picks.size());
        }
        return last;
    }

    private static @Nullable Row next(Iterator<Row> sampled, Rows rest) throws IOException {
        return sampled.hasNext() ? sampled.next() : rest.next();
    }

    private void skipFootnotes(Row first, Footnotes footnotes, Iterator<Row> sampled, Rows rows) throws IOException {
        String opening = Cells.quote(String.join(" ", first.cells()).strip());
        for (Row row = next(sampled, rows); row != null; row = next(sampled, rows)) {
            if (footnotes.isData(row)) {
                throw new InvalidInputException("line " + first.line() + " has the text " + opening
                        + " among the numbers; remove it, or if it starts another table, --skip " + (first.line() - 1)
                        + " reads from there");
            }
        }
        notes.accept("took the text from line " + first.line() + " on for footnotes: " + opening);
    }

    private static void checkWidth(Row row, int width, int lastUsed, @Nullable Delimiter delimiter) {
        // A workbook has no cells to lose; in spaced text, any missing cell may have shifted the others.
        int needed = delimiter == null ? 0 : delimiter == Delimiter.SPACE ? width : lastUsed + 1;
        if ((row.width() > width && delimiter != null) || row.cells().size() < needed) {
            throw new InvalidInputException(
                    "line " + row.line() + " has " + Cells.count(row.width(), "cell") + ", starting with "
                            + Cells.quote(row.cell(0)) + ", but the table has " + Cells.count(width, "column")
                            + (delimiter == Delimiter.COMMA && row.width() > width
                                    ? "; a decimal comma needs quotes or another --delimiter"
                                    : ""));
        }
    }
}
