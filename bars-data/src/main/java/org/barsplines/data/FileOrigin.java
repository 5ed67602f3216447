package org.barsplines.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.row.HashLabels;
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
        Consumer<String> named = note -> notes.accept(name + ": " + note);
        try (Rows rows = source.rows(options, named)) {
            List<Row> sample = new ArrayList<>();
            rows.readSample(sample);
            sample.replaceAll(new HashLabels(sample)::resolve);
            return parser.parse(sample, rows, named);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InvalidInputException(name + ": " + FileText.describe(e));
        }
    }
}
