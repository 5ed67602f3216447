package org.barsplines.data;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;
import org.barsplines.data.internal.row.Source;

/** Rows in text or in a workbook. */
record FileOrigin(String name, Source source) implements Origin {
    /** Turns the records of a file into a table. */
    @FunctionalInterface
    private interface Parser {
        Table parse(List<Row> sample, Rows rows, Consumer<String> notes) throws IOException;
    }

    @Override
    public Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose) {
        return parse(
                options,
                notes,
                (sample, rows, found) -> new TableParser(options, name, found).parse(sample, rows, choose));
    }

    @Override
    public Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        return parse(options, notes, (sample, rows, found) -> {
            if (ragged.orElseGet(() -> RaggedParser.suits(sample))) {
                found.accept("read each line as the times of one trial; --time reads a column instead");
                return RaggedParser.parse(sample, rows, options, name);
            }
            TableParser parser = new TableParser(options, name, found);
            return sample.stream().filter(row -> !row.comment()).limit(2).count() < 2 && !Layout.hasValues(sample)
                    ? parser.empty(sample, choose)
                    : parser.parse(sample, rows, choose);
        });
    }

    private Table parse(ReadOptions options, Consumer<String> notes, Parser parser) {
        try {
            try {
                return parse(options, StandardCharsets.UTF_8, notes, parser);
            } catch (CharacterCodingException e) {
                if (options.encoding() == null) {
                    notes.accept(name + " is not UTF-8, so it is read as Windows-1252; --encoding names another");
                }
                return parse(options, FileText.WINDOWS, notes, parser);
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InvalidInputException(name + ": " + FileText.describe(e));
        }
    }

    private Table parse(ReadOptions options, Charset charset, Consumer<String> notes, Parser parser)
            throws IOException {
        // Notes wait, since the file may yet be read again in another encoding.
        List<String> found = new ArrayList<>();
        try (Rows rows = source.rows(options, charset, found::add)) {
            List<Row> sample = new ArrayList<>();
            rows.readSample(sample);
            Table table = parser.parse(sample, rows, found::add);
            found.forEach(note -> notes.accept(name + ": " + note));
            return table;
        }
    }
}
