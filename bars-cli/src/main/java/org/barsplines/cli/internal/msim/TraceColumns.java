package org.barsplines.cli.internal.msim;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Header;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds traces in a long table (curve, x, y) or a wide one (x, then a column for each trace). */
final class TraceColumns {
    private static final String TRACE_PREFIX = "trace ";

    @Option(names = "--curve", paramLabel = "COL", description = "Column that names each row's curve, in a long table.")
    @Nullable
    String curve;

    @Option(names = "--x", paramLabel = "COL", description = "Column of x (default in a wide table: the first).")
    @Nullable
    String x;

    @Option(names = "--y", paramLabel = "COL", description = "Column of y, in a long table.")
    @Nullable
    String y;

    @Option(names = "--wide", description = "Every column but x is a trace (default: if no column names the curves).")
    boolean wide;

    /** Reads either form as a long table. */
    Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        Table table = reader.read(file, commonColumns.andThen(this::choose));
        if (table.has("curve")) {
            return table;
        }
        if (!wide && 2 * Arrays.stream(table.values("x")).distinct().count() <= table.size()) {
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
    static Table readLike(List<String> names, TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        TraceColumns columns = new TraceColumns();
        return columns.read(reader, file, choice -> {
            commonColumns.accept(choice);
            if (names.stream().allMatch(name -> choice.header().lookUp(name).isPresent())) {
                columns.curve = names.get(0);
                columns.x = names.get(1);
                columns.y = names.get(2);
            }
        });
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
        Sheet.Builder sheet = new Sheet.Builder(assignments.size())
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
