package org.barsplines.analysis.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Header;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** A response of two labels, such as yes and no, of which the later in sorted order is the success. */
final class TwoLabels {
    private static final List<String> FAILURES = List.of("false", "f", "no", "n");
    private static final List<String> SUCCESSES = List.of("true", "t", "yes", "y");

    private TwoLabels() {}

    /** Gives y to a column of text, if that is the one that was named, is called y, or is the second of two. */
    static boolean choose(ColumnChoice choice, @Nullable String named) {
        Header header = choice.header();
        List<Integer> left = choice.unused();
        int column = named != null
                ? header.find("--y", named)
                : header.lookUp("y").orElse(left.size() == 2 ? left.get(1) : -1);
        boolean labelled = column >= 0 && header.isText(column);
        if (labelled) {
            choice.add("y", column, ColumnChoice.Kind.LABEL);
        }
        return labelled;
    }

    /** The table with 0 and 1 in their place, so that all groups have the same success. */
    static Table asNumbers(Table table) {
        Column y = table.column("y");
        if (y.labels().isEmpty()) {
            return table;
        }
        List<String> levels = new ArrayList<>();
        String[] folded = new String[table.size()];
        for (int row = 0; row < folded.length; row++) {
            folded[row] = y.label(row).toLowerCase(Locale.ROOT);
            if (!levels.contains(folded[row]) && levels.add(folded[row]) && levels.size() > 2) {
                throw table.locate(new InvalidInputException(
                        "y",
                        row,
                        "'" + y.label(row) + "' is a third label, beside '" + levels.get(0) + "' and '" + levels.get(1)
                                + "'"));
            }
        }
        boolean plain = levels.stream().allMatch(level -> FAILURES.contains(level) || SUCCESSES.contains(level));
        if (!plain && levels.size() < 2) {
            throw table.locate(new InvalidInputException(
                    "y", 0, "is the only label, so it is not known to be a success or a failure; give 0 and 1"));
        }
        List<String> successes = plain ? SUCCESSES : List.of(Collections.max(levels));
        return table.with(
                        "y",
                        new Column(
                                y.name(),
                                Unit.NUMBER,
                                Figure.column(folded.length, row -> successes.contains(folded[row]) ? 1 : 0),
                                List.of()))
                .withWarnings(
                        plain
                                ? List.of()
                                : List.of("the curve is the probability that " + y.name() + " is '" + successes.get(0)
                                        + "', and not '" + Collections.min(levels) + "'"));
    }
}
