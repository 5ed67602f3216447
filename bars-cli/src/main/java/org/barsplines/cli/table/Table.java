package org.barsplines.cli.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.barsplines.core.InvalidInputException;

/** The used columns of a file, by the part each plays, with the place that every row came from. */
public final class Table {
    private final String source;
    private final Map<String, Column> columns;
    private final int[] rows;
    private final int[] lines;
    private final List<String> warnings;
    private final int dropped;

    Table(String source, Map<String, Column> columns, int[] rows, int[] lines, int dropped, List<String> warnings) {
        this.source = source;
        this.columns = columns;
        this.rows = rows;
        this.lines = lines;
        this.dropped = dropped;
        this.warnings = List.copyOf(warnings);
    }

    public String source() {
        return source;
    }

    public int size() {
        return rows.length;
    }

    /** The number of rows left out because a used column had no value. */
    public int dropped() {
        return dropped;
    }

    /** What was dropped or assumed in reading. */
    public List<String> warnings() {
        return warnings;
    }

    public boolean has(String role) {
        return columns.containsKey(role);
    }

    public Column column(String role) {
        return Objects.requireNonNull(columns.get(role), role);
    }

    public double[] values(String role) {
        return column(role).values();
    }

    /** The parts, in the order in which they were chosen. */
    public List<String> roles() {
        return List.copyOf(columns.keySet());
    }

    /** A row's number among the file's data rows, from 1; dropped rows keep theirs. */
    public int rowNumber(int row) {
        return rows[row];
    }

    public Table select(int[] kept) {
        Map<String, Column> selected = new LinkedHashMap<>();
        columns.forEach((role, column) -> selected.put(role, column.select(kept)));
        return new Table(
                source,
                selected,
                Arrays.stream(kept).map(i -> rows[i]).toArray(),
                Arrays.stream(kept).map(i -> lines[i]).toArray(),
                dropped,
                warnings);
    }

    /** Restates a model's complaint with the file, and with the line and column if one value is at fault. */
    public InvalidInputException locate(InvalidInputException error) {
        Optional<String> role = error.variable().filter(this::has);
        return new InvalidInputException(source + ": "
                + (role.isPresent() && error.index() < size()
                        ? "line " + lines[error.index()] + ", column "
                                + Cells.quote(column(role.get()).name()) + ": the value " + error.problem()
                        : error.getMessage()));
    }
}
