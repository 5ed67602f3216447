package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;

/** The last step of reading any table: drops the rows that lack a value, and warns of values that look wrong. */
final class Screening {
    private static final int NAMED = 5;

    private Screening() {}

    static Table apply(Table all, List<ColumnChoice.Pick> picks) {
        BitSet incomplete = new BitSet();
        Map<String, Integer> lacking = new LinkedHashMap<>();
        for (ColumnChoice.Pick pick : picks) {
            double[] values = all.values(pick.role());
            for (int row = 0; row < values.length && !pick.kind().isOptional(); row++) {
                if (Double.isNaN(values[row])) {
                    incomplete.set(row);
                    lacking.merge(pick.name(), 1, Integer::sum);
                }
            }
        }
        int dropped = incomplete.cardinality();
        if (dropped > 0 && dropped == all.size()) {
            throw new InvalidInputException(lacking.entrySet().stream()
                    .filter(column -> column.getValue() == dropped)
                    .map(column -> "column " + Cells.quote(column.getKey()) + " has no values")
                    .findFirst()
                    .orElse("every row has a missing value in " + blamed(lacking)));
        }
        Table kept = dropped == 0
                ? all
                : all.dropping(
                        incomplete::get,
                        "dropped " + dropped + " of " + all.size() + " rows with a missing value in " + blamed(lacking)
                                + ", at " + all.place() + " "
                                + listed(incomplete.stream().mapToObj(row -> String.valueOf(all.line(row))), dropped));
        return kept.withWarnings(suspicions(kept));
    }

    private static String blamed(Map<String, Integer> lacking) {
        return listed(
                lacking.entrySet().stream()
                        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                        .map(column -> Cells.quote(column.getKey())
                                + (lacking.size() > 1 ? " (" + column.getValue() + ")" : "")),
                lacking.size());
    }

    private static String listed(Stream<String> items, int count) {
        return items.limit(NAMED).collect(Collectors.joining(", ")) + (count > NAMED ? " and more" : "");
    }

    private static List<String> suspicions(Table table) {
        List<String> warnings = new ArrayList<>();
        Set<Double> codes = new TreeSet<>();
        List<String> holders = new ArrayList<>();
        for (Column column : table.columns("")) {
            Labels.nearTwins(column).ifPresent(warnings::add);
            Set<Double> own = MissingCodes.suspected(column);
            if (!own.isEmpty()) {
                codes.addAll(own);
                holders.add(Cells.quote(column.name()));
            }
            if (holdsMonths(column)) {
                warnings.add("column " + Cells.quote(column.name())
                        + " looks like months written yyyymm, but is read as numbers; write them as 2024-12");
            }
        }
        if (!codes.isEmpty()) {
            String list = codes.stream().map(Unit.NUMBER::format).collect(Collectors.joining(","));
            warnings.add(list + " in " + listed(holders.stream(), holders.size())
                    + " lies far from the other values, but is used as data; if it means"
                    + " \"missing\", give --missing " + list);
        }
        return warnings;
    }

    private static boolean holdsMonths(Column column) {
        return column.unit() == Unit.NUMBER
                && Arrays.stream(column.values())
                        .allMatch(value -> value > 1800_00
                                && value < 2200_00
                                && value % 1 == 0
                                && value % 100 >= 1
                                && value % 100 <= 12)
                && Arrays.stream(column.values()).anyMatch(value -> Math.abs(value - column.values()[0]) > 12);
    }
}
