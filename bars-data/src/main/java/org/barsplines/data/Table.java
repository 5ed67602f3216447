package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;

/** The used columns of a file, by the part each plays, with the place that every row came from. */
public final class Table {
    private final String source;
    private final Map<String, Column> columns;
    private final int[] rows;
    private final int[] lines;
    private final List<String> warnings;
    private final int dropped;
    private final TableForm form;

    /** What its {@link #line}s count. */
    private final Place place;

    private enum Place {
        LINE,
        ROW
    }

    /** Of text, whose rows have a place among its lines. */
    Table(String source, Map<String, Column> columns, int[] rows, int[] lines, List<String> warnings, TableForm form) {
        this(source, columns, rows, lines, 0, warnings, form, Place.LINE);
    }

    /** Of arrays. */
    Table(String source, Map<String, Column> columns, int[] rows, List<String> warnings, TableForm form) {
        this(source, columns, rows, rows, 0, warnings, form, Place.ROW);
    }

    private Table(
            String source,
            Map<String, Column> columns,
            int[] rows,
            int[] lines,
            int dropped,
            List<String> warnings,
            TableForm form,
            Place place) {
        this.place = place;
        this.form = form;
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

    /** How its file was laid out. */
    public TableForm form() {
        return form;
    }

    String place() {
        return place.name().toLowerCase(Locale.ROOT);
    }

    int line(int row) {
        return lines[row];
    }

    /** The same without some rows, which count as dropped for the reason in the warning. */
    public Table dropping(IntPredicate unwanted, String warning) {
        Table kept = select(IntStream.range(0, size()).filter(unwanted.negate()).toArray());
        return new Table(
                        source,
                        kept.columns,
                        kept.rows,
                        kept.lines,
                        dropped + size() - kept.size(),
                        warnings,
                        form,
                        place)
                .withWarnings(List.of(warning));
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

    /** Refuses a table that lost rows, where that would change the meaning of the others. */
    public void requireComplete(String rule) {
        if (dropped > 0) {
            throw new InvalidInputException(source + ": " + rule + "; reading it " + String.join(", and ", warnings));
        }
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

    /** The columns whose roles begin with this text, in order. */
    public List<Column> columns(String prefix) {
        return roles().stream()
                .filter(role -> role.startsWith(prefix))
                .map(this::column)
                .toList();
    }

    /** A row's number among the file's data rows, from 1; dropped rows keep theirs. */
    public int rowNumber(int row) {
        return rows[row];
    }

    /** The number of rows that came from the file, which is all but the {@linkplain #withPlaceholders placeholders}. */
    public int rowsRead() {
        return (int) Arrays.stream(rows).filter(row -> row > 0).count();
    }

    /** The same table, in which these rows stand for what the file leaves unsaid. Their row number is 0. */
    public Table withPlaceholders(IntPredicate isPlaceholder) {
        int[] numbers = IntStream.range(0, size())
                .map(row -> isPlaceholder.test(row) ? 0 : rows[row])
                .toArray();
        return new Table(source, columns, numbers, lines, dropped, warnings, form, place);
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
                warnings,
                form,
                place);
    }

    /** The same table with a column added or replaced. */
    public Table with(String role, Column column) {
        Table copy = without(List.of());
        copy.columns.put(role, column);
        return copy;
    }

    public Table without(List<String> roles) {
        Map<String, Column> kept = new LinkedHashMap<>(columns);
        kept.keySet().removeAll(Set.copyOf(roles));
        return new Table(source, kept, rows, lines, dropped, warnings, form, place);
    }

    public Table withWarnings(List<String> more) {
        return new Table(
                source,
                columns,
                rows,
                lines,
                dropped,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                form,
                place);
    }

    /** The rows that share their values in some columns, in order of first appearance. */
    public List<int[]> groups(List<String> roles) {
        Map<List<Double>, IntStream.Builder> groups = new LinkedHashMap<>();
        List<double[]> keys = roles.stream().map(this::values).toList();
        for (int row = 0; row < size(); row++) {
            List<Double> key = new ArrayList<>(keys.size());
            for (double[] values : keys) {
                key.add(values[row]);
            }
            groups.computeIfAbsent(key, added -> IntStream.builder()).add(row);
        }
        return groups.values().stream()
                .map(members -> members.build().toArray())
                .toList();
    }

    /**
     * Turns some columns into rows: one for each of their cells that has a value, with the column's name as a label.
     * The other columns repeat.
     */
    public Table melt(List<String> roles, String labelRole, String valueRole) {
        List<Column> melted = roles.stream().map(this::column).toList();
        int width = melted.size();
        int[] cells = IntStream.range(0, Math.multiplyExact(size(), width))
                .filter(cell -> !Double.isNaN(melted.get(cell % width).values()[cell / width]))
                .toArray();

        int empty = size() * width - cells.length;
        return without(roles)
                .select(Arrays.stream(cells).map(cell -> cell / width).toArray())
                .with(
                        labelRole,
                        new Column(
                                labelRole,
                                Unit.NUMBER,
                                Arrays.stream(cells)
                                        .mapToDouble(cell -> cell % width)
                                        .toArray(),
                                melted.stream().map(Column::name).toList()))
                .with(
                        valueRole,
                        new Column(
                                valueRole,
                                Unit.NUMBER,
                                Arrays.stream(cells)
                                        .mapToDouble(
                                                cell -> melted.get(cell % width).values()[cell / width])
                                        .toArray(),
                                List.of()))
                .withWarnings(
                        empty == 0
                                ? List.of()
                                : List.of("left out " + Cells.count(empty, "empty cell") + " of the traces"));
    }

    /** Restates a model's complaint with the file, and with the line and column if one value is at fault. */
    public InvalidInputException locate(InvalidInputException error) {
        Optional<String> role = error.variable().filter(this::has);
        return new InvalidInputException(source + ": "
                + (role.isPresent() && error.index() < size()
                        ? place() + " " + lines[error.index()] + ", column "
                                + Cells.quote(column(role.get()).name()) + ": the value " + error.problem()
                        : error.getMessage()));
    }
}
