package org.barsplines.analysis.internal.msim;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Trace;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** Finds traces in a table of any shape. */
record TraceColumns(
        @Nullable String curve,
        @Nullable String x,
        @Nullable String y,
        Shape shape) {
    /** Fewer points cannot settle a trace's four coefficients. */
    static final int FEWEST_POINTS = 5;

    private static final String TRACE_PREFIX = "trace ";
    private static final String USUAL_X = "(?i)x|t|times?([^a-z\\d][^\\d]*)?";

    /** How the traces lie. */
    enum Shape {
        /** Long (curve, x, y) or wide, as the columns suggest. */
        DETECTED,
        /** x, then a column for each trace. */
        WIDE,
        /** A column for each trace, and none for x. */
        NO_X,
        /** A row for each trace. */
        ROWS
    }

    /** Reads any shape as a long table. */
    Table read(Data data) {
        return lengthen(data.read(this::choose));
    }

    private Table lengthen(Table table) {
        if (shape == Shape.ROWS) {
            return TraceRows.lengthen(table);
        }
        if (table.has("curve")) {
            return table;
        }
        if (shape == Shape.DETECTED && table.size() > 0) {
            doubt(table).ifPresent(doubt -> {
                throw table.locate(new InvalidInputException("column '"
                        + table.column("x").name() + "' " + doubt + "; give --wide if it is x, --no-x if every"
                        + " column is a trace, or --rows if every row is"));
            });
        }
        return (shape == Shape.NO_X
                        ? table.with(
                                "x",
                                new Column("x", Unit.NUMBER, Figure.column(table.size(), table::rowNumber), List.of()))
                        : table)
                .melt(
                        table.roles().stream()
                                .filter(role -> role.startsWith(TRACE_PREFIX))
                                .toList(),
                        "curve",
                        "y");
    }

    /** Why the first column of a wide table may not be x. */
    private Optional<String> doubt(Table table) {
        Column first = table.column("x");
        double[] sorted = Arrays.stream(first.values()).sorted().distinct().toArray();
        if (2 * sorted.length <= table.size()) {
            return Optional.of("repeats its values, so the table may be long, with columns for --curve, --x and --y");
        }
        if (x != null || first.unit().isTime() || isEven(sorted) || first.name().matches(USUAL_X)) {
            return Optional.empty();
        }
        UnaryOperator<String> stem = name -> name.replaceAll("\\d+", "");
        boolean likeTheRest = !first.name().matches("(column|V|X|Var)?\\d+")
                && table.columns(TRACE_PREFIX).stream()
                        .allMatch(trace -> stem.apply(trace.name()).equals(stem.apply(first.name())));
        boolean ordered = table
                .groups(table.roles().stream()
                        .filter(role -> !role.equals("x") && !role.startsWith(TRACE_PREFIX))
                        .toList())
                .stream()
                .map(rows -> Arrays.stream(rows)
                        .mapToDouble(row -> first.values()[row])
                        .distinct()
                        .toArray())
                .allMatch(own -> rises(own)
                        || rises(Arrays.stream(own).map(value -> -value).toArray()));
        return ordered && !likeTheRest ? Optional.empty() : Optional.of("looks like a trace, not like x");
    }

    static boolean rises(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }

    /** Whether sorted values are evenly spaced, but for rounding. */
    static boolean isEven(double[] values) {
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return IntStream.range(1, values.length)
                .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) <= 0.05 * step);
    }

    /** Leaves out the traces that are too short to fit, and names them with those that have no value at all. */
    static Table withoutShort(Table table) {
        Column curve = table.column("curve");
        Set<String> names = new LinkedHashSet<>(absent(curve));
        BitSet unwanted = new BitSet();
        for (int[] rows : table.groups(
                table.roles().stream().filter(role -> !role.matches("[xy]")).toList())) {
            if (rows.length < FEWEST_POINTS) {
                names.add(curve.label(rows[0]));
                Arrays.stream(rows).forEach(unwanted::set);
            }
        }
        if (unwanted.cardinality() == table.size() && table.size() > 0) {
            throw table.locate(new InvalidInputException(
                    "a trace needs at least " + FEWEST_POINTS + " points, and none has them"));
        }
        return names.isEmpty()
                ? table
                : table.dropping(
                        unwanted::get,
                        "left out " + Wording.count(names.size(), "trace") + " with fewer than " + FEWEST_POINTS
                                + " points: " + names.stream().limit(10).collect(Collectors.joining(", "))
                                + (names.size() > 10 ? " and more" : ""));
    }

    /** The traces that the file names, but that have no row. */
    static List<String> absent(Column curve) {
        BitSet present = new BitSet();
        Arrays.stream(curve.values()).forEach(code -> present.set((int) code));
        return IntStream.range(0, curve.labels().size())
                .filter(code -> !present.get(code))
                .mapToObj(curve.labels()::get)
                .toList();
    }

    private void choose(ColumnChoice choice) {
        Header header = choice.header();
        if (shape == Shape.ROWS) {
            TraceRows.choose(choice, curve);
            return;
        }
        if (shape == Shape.DETECTED) {
            choice.addIfGiven("curve", "--curve", curve, ColumnChoice.Kind.LABEL);
            choice.addByName("curve", "curve", ColumnChoice.Kind.LABEL);
            List<Integer> text = choice.unused().stream()
                    .filter(column -> !header.isNumeric(column))
                    .toList();
            if (!choice.has("curve") && text.size() == 1 && choice.unused().size() == 3) {
                choice.add("curve", text.get(0), ColumnChoice.Kind.LABEL);
            }
        }
        if (choice.has("curve")) {
            choice.addXAndY(x, y, "y");
            return;
        }
        if (y != null || choice.unused().size() < (shape == Shape.NO_X ? 1 : 2)) {
            throw header.refusal(
                    "give a long table with --curve, --x and --y, or a wide one with x and a column for each trace");
        }
        if (shape != Shape.NO_X) {
            int usual = choice.unused().stream()
                    .filter(column -> header.name(column).matches(USUAL_X))
                    .findFirst()
                    .orElse(choice.unused().get(0));
            choice.add("x", x != null ? header.find("--x", x) : usual, ColumnChoice.Kind.NUMBER_OR_DATE);
        }
        for (int column : choice.unused()) {
            choice.add(TRACE_PREFIX + column, column, ColumnChoice.Kind.OPTIONAL_NUMBER);
        }
    }

    /** Reads new traces, by the fit's column names if the table has them all, and otherwise in the fit's shape. */
    static Table readLike(List<String> names, Shape shape, @Nullable String label, Data data) {
        TraceColumns unnamed = new TraceColumns(label, null, null, shape);
        TraceColumns named = new TraceColumns(names.get(0), names.get(1), names.get(2), Shape.DETECTED);
        Table table = data.read(choice -> (names.stream()
                                .allMatch(name -> choice.header().lookUp(name).isPresent())
                        ? named
                        : unnamed)
                .choose(choice));
        Table traces = table.has("curve") ? table : unnamed.lengthen(table);
        List<String> empty = absent(traces.column("curve"));
        return empty.isEmpty()
                ? traces
                : traces.withWarnings(List.of("these traces have no values: " + String.join(", ", empty)));
    }

    /** One trace for each group of rows. */
    static List<Trace> traces(Table table, List<int[]> rows) {
        return rows.stream()
                .map(own -> Trace.of(
                        table.column("curve").label(own[0]),
                        Arrays.stream(own)
                                .mapToDouble(row -> table.values("x")[row])
                                .toArray(),
                        Arrays.stream(own)
                                .mapToDouble(row -> table.values("y")[row])
                                .toArray()))
                .toList();
    }

    /** The columns of curves.csv that predictions have too. Probabilities are padded, so that groups line up. */
    static Sheet.Builder sheet(List<Assignment> assignments, int shapes, Unit unit) {
        Sheet.Builder sheet = Sheet.builder(assignments.size())
                .add("curve", i -> assignments.get(i).name())
                .add("shape", i -> assignments.get(i).shape() + 1);
        IntStream.range(0, shapes)
                .forEach(k -> sheet.add(
                        "probability_" + (k + 1),
                        i -> k < assignments.get(i).probabilities().size()
                                ? assignments.get(i).probabilities().get(k)
                                : 0));
        return sheet.add("a", i -> assignments.get(i).coefficients().a())
                .add("b", i -> assignments.get(i).coefficients().b())
                .add("c", i -> assignments.get(i).coefficients().c())
                .add("d", i -> assignments.get(i).coefficients().d())
                .add(
                        "m",
                        i -> unit.finer().cell(assignments.get(i).coefficients().m()));
    }

    /** What a saved fit must remember of this. */
    Map<String, Object> saved() {
        return shape == Shape.ROWS || shape == Shape.NO_X ? Json.object("tableShape", shape, "label", curve) : Map.of();
    }
}
