package org.barsplines.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.cell.Cells;
import org.jspecify.annotations.Nullable;

/** Collects the columns that a reader uses, each under the name of the part it plays. */
public final class ColumnChoice {
    /** What a column's cells must be. */
    public enum Kind {
        NUMBER,
        NUMBER_OR_DATE,
        LABEL,
        /** A number that may be missing without costing the row. */
        OPTIONAL_NUMBER,
        OPTIONAL_NUMBER_OR_DATE,
        /** A label whose code is NaN where it is missing. */
        OPTIONAL_LABEL;

        boolean isLabel() {
            return this == LABEL || this == OPTIONAL_LABEL;
        }

        boolean allowsDates() {
            return this == NUMBER_OR_DATE || this == OPTIONAL_NUMBER_OR_DATE;
        }

        boolean isOptional() {
            return this == OPTIONAL_NUMBER || this == OPTIONAL_NUMBER_OR_DATE || this == OPTIONAL_LABEL;
        }
    }

    /** One chosen column. */
    record Pick(String role, int column, Kind kind, String name) {}

    private final int width;
    private Header header;
    private final List<Pick> picks = new ArrayList<>();

    ColumnChoice(Header header) {
        this.header = header;
        width = header.width();
    }

    /** Lets options name the columns of a second table too. */
    void offer(List<Field> others) {
        header = header.beside(others);
    }

    public Header header() {
        return header;
    }

    /** Gives a part to a column, counted from 0. */
    public void add(String role, int column, Kind kind) {
        add(role, column, kind, header.name(column));
    }

    /** Adds a column that results are to call by another name than the file does. */
    public void add(String role, int column, Kind kind, String name) {
        if (picks.stream().anyMatch(pick -> pick.column() == column)) {
            throw new InvalidInputException("column " + Cells.quote(header.name(column)) + " is chosen twice");
        }
        picks.add(new Pick(role, column, kind, name));
    }

    /** Adds the column that an option names, if the option was given. */
    public void addIfGiven(String role, String option, @Nullable String name, Kind kind) {
        if (name != null) {
            add(role, header.find(option, name), kind);
        }
    }

    /** The columns that have a part, in the order in which they got it. */
    public List<Integer> chosen() {
        return picks().stream().map(Pick::column).toList();
    }

    /** The part that a column has been given. */
    public Optional<String> roleOf(int column) {
        return picks.stream()
                .filter(pick -> pick.column() == column)
                .map(Pick::role)
                .findFirst();
    }

    /** The columns that may hold data and have no part yet. */
    public List<Integer> unused() {
        Set<Integer> used = Set.copyOf(chosen());
        return header.candidates().stream().filter(c -> !used.contains(c)).toList();
    }

    public boolean has(String role) {
        return picks.stream().anyMatch(pick -> pick.role().equals(role));
    }

    /**
     * Adds x and the response. One that was not named is the column called x or y, or else follows if exactly as many
     * columns, or columns of numbers, are left as are needed.
     */
    public void addXAndY(@Nullable String x, @Nullable String y, String responseRole) {
        addIfGiven("x", "--x", x, Kind.NUMBER_OR_DATE);
        addIfGiven(responseRole, "--y", y, Kind.NUMBER);
        addByName("x", "x", Kind.NUMBER_OR_DATE);
        addByName(responseRole, "y", Kind.NUMBER);
        List<String> open =
                Stream.of("x", responseRole).filter(role -> !has(role)).toList();
        List<Integer> numeric = unused().stream().filter(header::isNumeric).toList();
        List<Integer> left = numeric.size() == open.size() ? numeric : unused();
        if (!open.isEmpty() && left.size() != open.size()) {
            throw header.refusal(
                    left.size() < open.size()
                            ? "two columns are needed, x and y"
                            : "choose with "
                                    + open.stream()
                                            .map(role -> role.equals("x") ? "--x" : "--y")
                                            .collect(Collectors.joining(" and ")));
        }
        for (int i = 0; i < open.size(); i++) {
            add(open.get(i), left.get(i), open.get(i).equals("x") ? Kind.NUMBER_OR_DATE : Kind.NUMBER);
        }
    }

    /** Gives a part that is still open to the unused column with its usual name, if there is one. */
    public void addByName(String role, String name, Kind kind) {
        if (!has(role)) {
            header.lookUp(name).stream().filter(unused()::contains).forEach(column -> add(role, column, kind));
        }
    }

    List<Pick> picks() {
        return picks.stream().filter(pick -> pick.column() < width).toList();
    }

    /** The picks among the offered columns, counted from the first of them. */
    List<Pick> offeredPicks() {
        return picks.stream()
                .filter(pick -> pick.column() >= width)
                .map(pick -> new Pick(pick.role(), pick.column() - width, pick.kind(), pick.name()))
                .toList();
    }
}
