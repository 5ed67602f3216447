package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/**
 * Matrices or lists that were written one value to a row. Unlike lines of text, such a table has room for labels.
 *
 * @param table the values, in which the role "trial" tells every line from the others
 * @param matrices its parts; each begins where the trials start again
 */
public record Stacked(Table table, List<Table> matrices) {
    /** Takes the roles of the columns that name the groups and the trials. */
    public static Stacked of(Table read, List<String> groupRoles, List<String> keyRoles) {
        if (keyRoles.size() != 1) {
            throw read.locate(new InvalidInputException("--stacked needs one column of trials"));
        }
        Column key = read.column(keyRoles.get(0));
        List<int[]> lines = read.groups(
                Stream.concat(groupRoles.stream(), keyRoles.stream()).toList());
        double[] codes = new double[read.size()];
        List<IntStream.Builder> matrices = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            if (line == 0 || key.values()[lines.get(line)[0]] <= key.values()[lines.get(line - 1)[0]]) {
                matrices.add(IntStream.builder());
            }
            for (int row : lines.get(line)) {
                codes[row] = line;
            }
            Arrays.stream(lines.get(line)).forEach(matrices.get(matrices.size() - 1));
        }
        List<String> labels = lines.stream().map(rows -> key.label(rows[0])).toList();
        Table table = read.with("trial", new Column("trial", Unit.NUMBER, codes, labels))
                .without(keyRoles.stream()
                        .filter(role -> !groupRoles.contains(role))
                        .toList());
        return new Stacked(
                table,
                matrices.stream()
                        .map(rows -> table.select(rows.build().toArray()))
                        .toList());
    }
}
