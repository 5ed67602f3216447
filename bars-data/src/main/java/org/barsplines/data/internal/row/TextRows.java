package org.barsplines.data.internal.row;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.jspecify.annotations.Nullable;

/** The records of delimited text. */
final class TextRows implements Rows {
    private final Delimiter delimiter;
    private final CheckedText text;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private int previousWidth = Integer.MAX_VALUE;

    /** Opens the text afresh. */
    @FunctionalInterface
    interface Opener {
        CheckedText open() throws IOException;
    }

    TextRows(Opener opener, Delimiter delimiter) throws IOException {
        this(opener, delimiter, '"');
    }

    TextRows(Opener opener, Delimiter delimiter, char quote) throws IOException {
        this.delimiter = delimiter;
        text = opener.open();
        if (delimiter == Delimiter.SPACE) {
            text.readTabsAsSpaces();
        }
        // Room for runs of spaces, and for a whole trial of events on one line.
        reader = format().quoteCharacter(quote)
                .commentStrategy(CommentStrategy.READ)
                .build(CsvRecordHandler.of(handler -> handler.maxFields(Limits.LINE_LENGTH + 1)), text);
        records = reader.iterator();
    }

    private CsvReader.CsvReaderBuilder format() {
        return CsvReader.builder()
                .fieldSeparator(delimiter.symbol())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(delimiter != Delimiter.SPACE && delimiter != Delimiter.TAB);
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            while (records.hasNext()) {
                Row row = row(records.next());
                if (row.width() > 0) {
                    previousWidth = row.comment() ? previousWidth : row.width();
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw new InvalidInputException("the quotes do not pair up: "
                    + String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
        }
    }

    private Row row(CsvRecord record) {
        int line = (int) record.getStartingLineNumber();
        if (record.isComment()) {
            return commented(line, "#" + record.getField(0));
        }
        String last = record.getField(record.getFieldCount() - 1);
        if (last.endsWith(CheckedText.END) && !last.equals(CheckedText.END)) {
            throw new InvalidInputException("line " + line + " opens a quote that is never closed");
        }
        List<String> cells = cleaned(record.getFields());
        for (String cell : cells) {
            if (swallowsRows(cell, Math.min(cells.size(), Math.max(2, previousWidth)))) {
                throw new InvalidInputException("line " + line + " opens a quote that runs over the rows below it");
            }
        }
        return !cells.isEmpty() && record.getField(0).stripLeading().startsWith("# ")
                ? commented(line, String.join(String.valueOf(delimiter.symbol()), cells))
                : new Row(line, cells, false);
    }

    /** Splits a comment too, since it may be numpy's header or a row that opens with a spreadsheet's error value. */
    private Row commented(int line, String text) {
        boolean data = text.matches("(?s)#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!).*");
        String body = data ? text : text.replaceFirst("^#+ *", "");
        List<String> cells = Arrays.stream(body.split(Pattern.quote(String.valueOf(delimiter.symbol())), -1))
                .map(cell -> cell.replaceFirst("^\\s*\"(.*)\"\\s*$", "$1"))
                .toList();
        Row row = new Row(line, cleaned(cells), !data);
        boolean labelled = !data
                && text.length() > 1
                && Character.isLetterOrDigit(text.charAt(1))
                && row.cells().stream().skip(1).anyMatch(Cells::isValue);
        return labelled ? new Row(line, row.cells(), Row.Kind.COMMENT_OR_LABEL) : row;
    }

    private List<String> cleaned(List<String> fields) {
        List<String> cells = new ArrayList<>(fields.size());
        for (String field : fields) {
            String cell = Cells.trim(field);
            if (delimiter != Delimiter.SPACE || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return cells;
    }

    /** A cell may hold line breaks, but not lines that look like whole rows. */
    private boolean swallowsRows(String cell, int width) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines().skip(1).anyMatch(inner -> {
                    String[] parts = inner.split(Pattern.quote(String.valueOf(delimiter.symbol())), -1);
                    return parts.length >= width && Arrays.stream(parts).anyMatch(Cells::isValue);
                });
    }

    @Override
    public int lineCount() {
        return text.lineCount();
    }

    @Override
    public Delimiter delimiter() {
        return delimiter;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
