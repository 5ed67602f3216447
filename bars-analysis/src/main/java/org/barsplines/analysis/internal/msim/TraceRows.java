package org.barsplines.analysis.internal.msim;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** Reads a table with a trace in each row, perhaps after a label. */
final class TraceRows {
    private static final String POINT_PREFIX = "point ";
    private static final String LABEL = "label";

    private TraceRows() {}

    static void choose(ColumnChoice choice, @Nullable String label) {
        choice.addIfGiven(LABEL, "--curve", label, ColumnChoice.Kind.OPTIONAL_LABEL);
        List<Integer> text =
                choice.unused().stream().filter(choice.header()::isText).toList();
        if (!choice.has(LABEL)
                && !text.isEmpty()
                && text.get(0).equals(choice.unused().get(0))) {
            choice.add(LABEL, text.get(0), ColumnChoice.Kind.OPTIONAL_LABEL);
        }
        if (choice.unused().size() < 2) {
            throw choice.header().refusal("--rows needs a column for each point of a trace");
        }
        choice.unused().forEach(column -> choice.add(POINT_PREFIX + column, column, ColumnChoice.Kind.OPTIONAL_NUMBER));
    }

    /**
     * As a long table. x is the columns' names or the first row if those are rising numbers, and else counts from 1.
     */
    static Table lengthen(Table read) {
        Table table = withClassAsLabel(read);
        List<String> roles = table.roles().stream()
                .filter(role -> role.startsWith(POINT_PREFIX))
                .toList();
        List<Column> points = table.columns(POINT_PREFIX);
        double[] x =
                points.stream().mapToDouble(column -> number(column.name())).toArray();
        if (!TraceColumns.rises(x)) {
            double[] first = table.size() == 0
                    ? x
                    : points.stream().mapToDouble(column -> column.values()[0]).toArray();
            boolean axis = TraceColumns.rises(first) && TraceColumns.isEven(first);
            x = axis ? first : Figure.column(points.size(), i -> i + 1);
            table = !axis
                    ? table
                    : table.select(IntStream.range(1, table.size()).toArray())
                            .withWarnings(List.of("took the first row, which rises evenly, for the values of x"));
        }
        Table melted = table.with("curve", names(table)).without(List.of(LABEL)).melt(roles, "x", "y");
        double[] axis = x;
        return melted.with(
                "x",
                new Column(
                        "x",
                        Unit.NUMBER,
                        Arrays.stream(melted.values("x"))
                                .map(i -> axis[(int) i])
                                .toArray(),
                        List.of()));
    }

    private static double number(String name) {
        return name.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(name) : Double.NaN;
    }

    /** Archives of series put a class first, which shows as whole numbers before fractions. */
    private static Table withClassAsLabel(Table table) {
        List<Column> points = table.columns(POINT_PREFIX);
        Predicate<Column> whole = column -> Arrays.stream(column.values()).allMatch(value -> value == Math.rint(value));
        double[] first = points.get(0).values();
        if (table.has(LABEL)
                || !whole.test(points.get(0))
                || Arrays.stream(first).distinct().count() < 2
                || whole.test(points.get(1))) {
            return table;
        }
        Column classes = new Column(
                LABEL,
                Unit.NUMBER,
                Figure.column(first.length, row -> row),
                Arrays.stream(first).mapToObj(Unit.NUMBER::format).toList());
        return table.without(table.roles().stream()
                        .filter(role -> role.startsWith(POINT_PREFIX))
                        .limit(1)
                        .toList())
                .with(LABEL, classes)
                .withWarnings(List.of("took the first column, which alone has whole numbers, for the traces' labels"));
    }

    /** A trace is named by its label, and by its row where that is not enough. */
    private static Column names(Table table) {
        List<String> labels = IntStream.range(0, table.size())
                .mapToObj(row -> table.has(LABEL) && !Double.isNaN(table.values(LABEL)[row])
                        ? table.column(LABEL).label(row)
                        : "")
                .toList();
        boolean unique = !labels.contains("") && Set.copyOf(labels).size() == labels.size();
        return new Column(
                "curve",
                Unit.NUMBER,
                Figure.column(labels.size(), row -> row),
                unique
                        ? labels
                        : IntStream.range(0, labels.size())
                                .mapToObj(row -> (labels.get(row) + " row " + table.rowNumber(row)).strip())
                                .toList());
    }
}
