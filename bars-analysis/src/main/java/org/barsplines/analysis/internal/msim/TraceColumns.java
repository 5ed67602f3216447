package org.barsplines.analysis.internal.msim;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Trace;
import org.jspecify.annotations.Nullable;

/** Finds traces in a long table (curve, x, y) or a wide one (x, then a column for each trace). */
record TraceColumns(
        @Nullable String curve,
        @Nullable String x,
        @Nullable String y,
        boolean wide) {
    private static final String TRACE_PREFIX = "trace ";

    /** Reads either form as a long table. */
    Table read(Data data) {
        return lengthen(data.read(this::choose));
    }

    private Table lengthen(Table table) {
        if (table.has("curve")) {
            return table;
        }
        if (!wide
                && table.size() > 0
                && 2 * Arrays.stream(table.values("x")).distinct().count() <= table.size()) {
            throw table.locate(new InvalidInputException(
                    "column '" + table.column("x").name() + "' repeats its values, so the table may be"
                            + " long; name its columns with --curve, --x and --y, or give --wide"));
        }
        return table.melt(
                table.roles().stream()
                        .filter(role -> role.startsWith(TRACE_PREFIX))
                        .toList(),
                "curve",
                "y");
    }

    private void choose(ColumnChoice choice) {
        Header header = choice.header();
        if (!wide) {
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
        if (y != null || choice.unused().size() < 2) {
            throw header.refusal(
                    "give a long table with --curve, --x and --y, or a wide one with x and a column for each trace");
        }
        choice.add("x", x != null ? header.find("--x", x) : choice.unused().get(0), ColumnChoice.Kind.NUMBER_OR_DATE);
        for (int column : choice.unused()) {
            choice.add(TRACE_PREFIX + column, column, ColumnChoice.Kind.OPTIONAL_NUMBER);
        }
    }

    /** Reads new traces, by the fit's column names if the table has them all. */
    static Table readLike(List<String> names, Data data) {
        TraceColumns unnamed = new TraceColumns(null, null, null, false);
        TraceColumns named = new TraceColumns(names.get(0), names.get(1), names.get(2), false);
        return unnamed.lengthen(data.read(choice -> {
            boolean all =
                    names.stream().allMatch(name -> choice.header().lookUp(name).isPresent());
            (all ? named : unnamed).choose(choice);
        }));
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
}
