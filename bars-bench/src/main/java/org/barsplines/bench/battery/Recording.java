package org.barsplines.bench.battery;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.core.InvalidInputException;

/** Entries as CSV, with an empty cell for NaN. Each write is flushed, so a run that is stopped leaves its rows. */
final class Recording implements Closeable {
    private static final MathContext DIGITS = new MathContext(6);
    private static final MathContext DIGITS_OF_TIME = new MathContext(3);

    private final CsvWriter out;

    Recording(Writer text) {
        out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
        out.writeRecord("design", "set", "checksum", "method", "points", "error", "covered", "converged", "seconds");
    }

    void write(List<Entry> entries) throws IOException {
        for (Entry entry : entries) {
            Score score = entry.score();
            out.writeRecord(
                    entry.design(),
                    String.valueOf(entry.set() + 1),
                    entry.checksum(),
                    entry.method(),
                    String.valueOf(score.accuracy().points()),
                    cell(score.accuracy().squaredError(), DIGITS),
                    cell(score.accuracy().covered(), MathContext.UNLIMITED),
                    cell(score.converged(), DIGITS),
                    cell(score.seconds(), DIGITS_OF_TIME));
        }
        out.flush();
    }

    private static String cell(double value, MathContext digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, digits).stripTrailingZeros().toPlainString()
                : "";
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** That of the release, which is part of the jar. */
    static List<Entry> release() throws IOException {
        return read(Objects.requireNonNull(Recording.class.getResourceAsStream("release.csv")));
    }

    static List<Entry> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("there is no recording " + file);
        }
        try {
            return read(Files.newInputStream(file));
        } catch (CsvParseException | NoSuchElementException | NumberFormatException e) {
            throw new InvalidInputException(file + " is no recording of the battery: " + e.getMessage());
        }
    }

    private static List<Entry> read(InputStream text) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(text)) {
            return rows.stream().map(Recording::entry).toList();
        }
    }

    private static Entry entry(NamedCsvRecord row) {
        Accuracy accuracy =
                new Accuracy(Integer.parseInt(row.getField("points")), number(row, "error"), number(row, "covered"));
        return new Entry(
                row.getField("design"),
                Integer.parseInt(row.getField("set")) - 1,
                row.getField("checksum"),
                row.getField("method"),
                new Score(accuracy, number(row, "converged"), number(row, "seconds")));
    }

    private static double number(NamedCsvRecord row, String column) {
        String cell = row.getField(column);
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
