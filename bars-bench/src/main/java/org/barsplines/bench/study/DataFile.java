package org.barsplines.bench.study;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** One of the clean CSV files in bars-bench/data. */
public final class DataFile {
    private final List<NamedCsvRecord> rows;

    private DataFile(List<NamedCsvRecord> rows) {
        this.rows = rows;
    }

    public static DataFile read(Path file) {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return new DataFile(reader.stream().toList());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + "; run from the project's root, or give --data", e);
        }
    }

    public List<String> names() {
        return rows.get(0).getHeader();
    }

    /** A cell of the first row. */
    public String first(String name) {
        return rows.get(0).getField(name);
    }

    public double[] column(String name) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.getField(name)))
                .toArray();
    }

    /** The rows for each value of a column, in order of appearance. */
    public List<DataFile> splitBy(String name) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.getField(name), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(DataFile::new)
                .toList();
    }
}
