package org.barsplines.data;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV with digits that round-trip, and with text that no spreadsheet takes for a formula. */
final class Csv {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** Text that already has apostrophes gets one more, so that no two texts are written alike. */
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\\t\\r]");

    private Csv() {}

    /** Writes a sheet and flushes, leaving the stream open. */
    static void write(Sheet sheet, OutputStream out, boolean withHeader) throws IOException {
        try {
            CsvWriter writer =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8);
            if (withHeader) {
                writer.writeRecord(sheet.columns().stream().map(Csv::text).toList());
            }
            for (int row = 0; row < sheet.size(); row++) {
                List<Object> cells = sheet.row(row);
                String[] texts = new String[cells.size()];
                Arrays.setAll(texts, i -> text(cells.get(i)));
                writer.writeRecord(texts);
            }
            writer.flush();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static String text(Object cell) {
        if (cell instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "NA" : Unit.NUMBER.format(number.doubleValue());
        }
        String text = cell.toString();
        boolean formula =
                FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
        return formula ? "'" + text : text;
    }
}
