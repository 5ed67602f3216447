package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.jspecify.annotations.Nullable;

/** The columns that split a table into groups. */
public record Grouping(List<String> by, @Nullable String compare) {
    private static final Setting<List<String>> BY =
            Setting.columns("by", "Fit each group of these columns apart, in parallel.");
    private static final Setting<String> COMPARE =
            Setting.column("compare", "Fit each level of this column, and their differences.");
    public static final List<Setting<?>> ALL = List.of(BY, COMPARE);

    private static final String PREFIX = "group ";
    private static final String COMPARED = "compared";

    static Grouping of(Settings settings) {
        return new Grouping(settings.get(BY), settings.orNull(COMPARE));
    }

    boolean isUsed() {
        return !by.isEmpty() || compare != null;
    }

    void choose(ColumnChoice choice) {
        for (int i = 0; i < by.size(); i++) {
            choice.addIfGiven(PREFIX + i, "--by", by.get(i), ColumnChoice.Kind.LABEL);
        }
        choice.addIfGiven(COMPARED, "--compare", compare, ColumnChoice.Kind.LABEL);
    }

    /** The rows of each compared level of one group. Numbers are in their own order, and other labels in the file's. */
    List<int[]> levels(Table table) {
        List<int[]> levels = new ArrayList<>(table.groups(roles()));
        if (compare != null) {
            Column column = table.column(COMPARED);
            boolean numbered = column.isNumbered();
            levels.sort(Comparator.comparingDouble(
                    rows -> numbered ? Unit.NUMBER.parse(compare, column.label(rows[0])) : column.values()[rows[0]]));
        }
        return levels;
    }

    /** The parts of the --by columns. */
    List<String> byRoles() {
        return IntStream.range(0, by.size()).mapToObj(i -> PREFIX + i).toList();
    }

    /** Those, and then the compared column's. */
    List<String> roles() {
        return Stream.concat(byRoles().stream(), compare == null ? Stream.empty() : Stream.of(COMPARED))
                .toList();
    }
}
