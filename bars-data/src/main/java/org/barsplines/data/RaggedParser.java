package org.barsplines.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;

/** Reads one line of times for each trial. A line without any is a trial too. */
final class RaggedParser {
    private RaggedParser() {}

    /** Whether a file has no names, and lines of several values that cannot be a table of trial and time. */
    static boolean suits(List<Row> sample) {
        List<Row> rows = sample.stream().filter(row -> !row.comment()).toList();
        boolean onlyValues = rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> Cells.isValue(cell) || Cells.lacksNumber(cell));
        return onlyValues && rows.stream().anyMatch(row -> row.width() > 2);
    }

    /** Gives a table with the parts "trial" and "x", and a row with no x for each empty trial. */
    static Table parse(List<Row> sample, Rows rows, ReadOptions options, String source) throws IOException {
        ColumnReader times = new ColumnReader("time", "line", ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE, options);
        IntStream.Builder lines = IntStream.builder();
        int previous = options.skip();
        int count = 0;
        int next = 0;
        boolean numbered = Layout.opensWithColumnNumbers(sample);
        for (Row row = sample.isEmpty() ? null : sample.get(0);
                ;
                row = ++next < sample.size() ? sample.get(next) : rows.next()) {
            for (int blank = previous + 1; blank < (row == null ? rows.lineCount() + 1 : row.line()); blank++) {
                times.add("", blank);
                lines.add(blank);
            }
            if (row == null) {
                break;
            }
            previous = row.line();
            boolean data = !row.comment() && !(next == 0 && numbered);
            for (int cell = numbered && sample.get(0).cell(0).isEmpty() ? 1 : 0; data && cell < row.width(); cell++) {
                times.add(row.cell(cell), row.line());
                lines.add(row.line());
                Limits.checkHeap(2L * ++count);
            }
        }
        int[] places = lines.build().toArray();
        int[] distinct = Arrays.stream(places).distinct().toArray();
        List<String> warnings = new ArrayList<>();
        Map<String, Column> columns = new LinkedHashMap<>();
        columns.put(
                "trial",
                new Column(
                        "trial",
                        Unit.NUMBER,
                        Arrays.stream(places)
                                .mapToDouble(line -> Arrays.binarySearch(distinct, line))
                                .toArray(),
                        IntStream.rangeClosed(1, distinct.length)
                                .mapToObj(String::valueOf)
                                .toList()));
        columns.put("x", times.finish('\0', rows.delimiter() == Delimiter.SEMICOLON ? ',' : '.', warnings::add));
        return new Table(
                source,
                columns,
                IntStream.rangeClosed(1, places.length).toArray(),
                places,
                warnings,
                TableForm.UNKNOWN);
    }
}
