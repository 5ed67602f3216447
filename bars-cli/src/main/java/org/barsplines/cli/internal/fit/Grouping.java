package org.barsplines.cli.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that split a file into groups. */
final class Grouping {
    private static final String PREFIX = "group ";
    private static final String COMPARED = "compared";

    @Option(
            names = "--by",
            paramLabel = "COL",
            split = ",",
            description = "Fit each group of these columns apart, in parallel.")
    List<String> by = new ArrayList<>();

    @Option(
            names = "--compare",
            paramLabel = "COL",
            description = "Fit each level of this column, and their differences.")
    @Nullable
    String compare;

    boolean isUsed() {
        return !by.isEmpty() || compare != null;
    }

    void choose(ColumnChoice choice) {
        for (int i = 0; i < by.size(); i++) {
            choice.addIfGiven(PREFIX + i, "--by", by.get(i), ColumnChoice.Kind.LABEL);
        }
        choice.addIfGiven(COMPARED, "--compare", compare, ColumnChoice.Kind.LABEL);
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
