package org.barsplines.data.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.Numbers;
import org.barsplines.data.internal.row.Row;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, with its numbers and dates spelled as a clean CSV would. */
final class SheetCells implements Closeable {
    private static final int LAST_COLUMN = 16_383;
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    private final Book book;
    private final Survey survey;
    private final Xml xml;
    /** The merged ranges that reach the current row, with their values. */
    private final Map<Survey.Merge, String> merged = new HashMap<>();

    private int line;

    SheetCells(Archive archive, Book book, Book.Tab tab, Survey survey) throws IOException {
        this.book = book;
        this.survey = survey;
        xml = new Xml(archive.open(tab.part(), Limits.UNPACKED_BYTES));
    }

    /** The column of a reference such as B7, from 0. */
    static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && Character.isLetter(reference.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        if (column < 1 || column - 1 > LAST_COLUMN) {
            throw Xml.damaged();
        }
        return column - 1;
    }

    /** Null at the end. Rows and cells without a number follow the ones before them. */
    @Nullable
    Row next() {
        if (!xml.advanceTo("row")) {
            return null;
        }
        try {
            line = xml.attribute("r").isEmpty() ? line + 1 : Integer.parseInt(xml.attribute("r"));
            List<String> cells = new ArrayList<>();
            int column = -1;
            while (xml.advanceWithin("row")) {
                if (xml.name().equals("c")) {
                    column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                    put(cells, column, cell());
                }
            }
            return spread(new Row(line, cells, false));
        } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException e) {
            throw new InvalidInputException("the workbook is damaged in row " + line);
        }
    }

    private static void put(List<String> cells, int column, String text) {
        while (!text.isEmpty() && cells.size() <= Math.min(column, LAST_COLUMN)) {
            cells.add("");
        }
        if (!text.isEmpty()) {
            cells.set(column, text);
        }
    }

    /** Gives a merged cell's value to each of its rows that holds anything else. */
    private Row spread(Row row) {
        survey.merges().getOrDefault(line, List.of()).forEach(merge -> merged.put(merge, row.cell(merge.column())));
        merged.keySet().removeIf(merge -> merge.lastRow() < line);
        if (row.width() > 0) {
            merged.forEach((merge, text) -> put(row.cells(), merge.column(), text));
        }
        return row;
    }

    private String cell() {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        boolean formula = false;
        while (xml.advanceWithin("c")) {
            switch (xml.name()) {
                case "v" -> value = Cells.trim(xml.text());
                case "is" -> value = Cells.trim(xml.richText());
                default -> formula |= xml.name().equals("f");
            }
        }
        if (formula
                && (value.isEmpty()
                        ? !type.equals("str") || survey.zerosAreBlanks()
                        : survey.zerosAreBlanks() && value.equals("0"))) {
            return Cells.UNCALCULATED;
        }
        return value.isEmpty()
                ? value
                : switch (type) {
                    case "s" -> book.strings.get(Integer.parseInt(value));
                    case "b" -> String.valueOf(!value.matches("0|false"));
                    case "", "n" -> number(value, style.isEmpty() ? 0 : Integer.parseInt(style));
                    default -> value;
                };
    }

    private String number(String text, int style) {
        double number = Numbers.parse(text, '.');
        if (Double.isNaN(number)) {
            return text;
        }
        if (book.styles.isDate(style, number)) {
            return book.styles.date(number);
        }
        // A further zero keeps 1.234 from being read as thousands beside text cells with decimal commas.
        String plain = Unit.NUMBER.format(number);
        return plain.length() <= 8 && LIKE_THOUSANDS.matcher(plain).matches() ? plain + "0" : plain;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
