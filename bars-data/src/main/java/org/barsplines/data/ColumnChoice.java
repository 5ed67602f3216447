package org.barsplines.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Dates;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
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

    /**
     * One chosen column. If it has parts, they are the year, month, day, hour and so on of a date, or its day and its
     * time of day.
     */
    record Pick(String role, int column, Kind kind, String name, List<Integer> parts) {
        Pick(String role, int column, Kind kind, String name) {
            this(role, column, kind, name, List.of());
        }

        String cell(Row row, MissingCodes codes) {
            return parts.isEmpty()
                    ? row.cell(column)
                    : Dates.joined(parts.stream()
                            .map(row::cell)
                            .map(part -> codes.includes(part) ? "" : part)
                            .toList());
        }

        Stream<Integer> columns() {
            return parts.isEmpty() ? Stream.of(column) : parts.stream();
        }
    }

    private static final String DATE = "date";
    private static final List<String> DATE_PARTS = List.of("year", "month", "day", "hour", "minute", "second");

    private final int width;
    private Header header;
    private TableForm earlier = TableForm.UNKNOWN;
    private final List<Pick> picks = new ArrayList<>();
    private final Map<Integer, String> taken = new HashMap<>();

    ColumnChoice(Header header) {
        this.header = header;
        width = header.width();
    }

    /** Lets options name the columns of a second table too. */
    void offer(List<Field> others) {
        header = header.beside(others);
    }

    void recall(TableForm form) {
        earlier = form;
        if (!header.isNamed() && !form.names().isEmpty()) {
            header = header.namedAs(form.names());
        }
    }

    TableForm form(ReadOptions options) {
        List<String> names = new ArrayList<>(IntStream.range(
                        0, header.candidates().stream().max(Integer::compare).orElse(-1) + 1)
                .mapToObj(header::name)
                .toList());
        picks().stream()
                .filter(pick -> !header.isNamed() && pick.parts().isEmpty() && pick.column() < names.size())
                .forEach(pick -> names.set(pick.column(), pick.name()));
        return new TableForm(
                names,
                picks().stream()
                        .flatMap(pick -> pick.parts().stream())
                        .map(header::name)
                        .toList(),
                options.missing(),
                Optional.ofNullable(options.dateOrder()));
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
        add(new Pick(role, column, kind, name));
    }

    private void add(Pick pick) {
        pick.columns().filter(taken::containsKey).findFirst().ifPresent(column -> {
            throw new InvalidInputException("column " + Cells.quote(header.name(column)) + " is chosen twice");
        });
        pick.columns().forEach(column -> taken.put(column, pick.role()));
        picks.add(pick);
    }

    private void addDate(String role, String option, List<String> parts) {
        addDate(role, parts.stream().map(part -> header.find(option, part)).toList(), Kind.NUMBER_OR_DATE);
    }

    private void addDate(String role, List<Integer> columns, Kind kind) {
        add(new Pick(role, columns.get(0), kind, DATE, columns));
    }

    private boolean isOpenDateAndTime(int column) {
        return header.isDateBeforeClock(column) && unused().containsAll(List.of(column, column + 1));
    }

    /** Adds a column of an {@linkplain Data#like earlier table}. Without names it is the next in line. */
    public void addAsBefore(String role, String name, Kind kind) {
        OptionalInt found = header.isNamed()
                ? header.lookUp(name)
                : unused().stream().mapToInt(column -> column).findFirst();
        boolean inParts = name.equals(DATE)
                && header.isNamed()
                && !earlier.dateParts().isEmpty()
                && earlier.dateParts().stream()
                        .allMatch(part -> header.lookUp(part).isPresent());
        if (inParts) {
            addDate(role, name, earlier.dateParts());
        } else {
            add(role, found.orElseThrow(() -> header.refusal("the model needs a column '" + name + "'")), kind, name);
        }
    }

    /** Adds the column that an option names, if the option was given. A date may be several, from the year down. */
    public void addIfGiven(String role, String option, @Nullable String name, Kind kind) {
        if (name == null) {
            return;
        }
        List<String> parts = List.of(name.split(",", -1));
        if (kind.allowsDates()
                && parts.size() > 1
                && parts.size() <= DATE_PARTS.size()
                && header.lookUp(name).isEmpty()) {
            addDate(role, option, parts);
        } else {
            add(role, header.find(option, name), kind);
        }
    }

    /** The columns that have a part, in the order in which they got it. */
    public List<Integer> chosen() {
        return picks().stream().flatMap(Pick::columns).toList();
    }

    /** The part that a column has been given. */
    public Optional<String> roleOf(int column) {
        return Optional.ofNullable(taken.get(column));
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
        List<String> parts = DATE_PARTS.stream()
                .takeWhile(part -> !has("x") && header.lookUp(part).stream().anyMatch(unused()::contains))
                .toList();
        if (parts.size() > 1 && (has(responseRole) || unused().size() > parts.size())) {
            addDate("x", "--x", parts);
        }
        if (!has("x") && (has(responseRole) || unused().size() > 2)) {
            unused().stream()
                    .filter(this::isOpenDateAndTime)
                    .findFirst()
                    .ifPresent(day -> addDate("x", List.of(day, day + 1), Kind.NUMBER_OR_DATE));
        }
        List<String> open =
                Stream.of("x", responseRole).filter(role -> !has(role)).toList();
        List<Integer> numeric = unused().stream().filter(header::isNumeric).toList();
        // Beside enough columns of numbers, the time of day is only a record of when they were taken.
        List<Integer> left = Stream.of(
                        numeric,
                        numeric.stream().filter(c -> !header.isClock(c)).toList())
                .filter(columns -> columns.size() == open.size())
                .findFirst()
                .orElseGet(this::unused);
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
        // The names that a pair of columns without a header was given follow their parts.
        if (!header.isNamed()) {
            picks.replaceAll(pick -> pick.name().matches("[xy]")
                            && (pick.role().equals("x") || pick.role().equals(responseRole))
                    ? new Pick(
                            pick.role(), pick.column(), pick.kind(), pick.role().equals("x") ? "x" : "y")
                    : pick);
        }
    }

    /**
     * Gives a part that is still open to the unused column with its usual name, if there is one. A time of day gets the
     * date that stands before it.
     */
    public void addByName(String role, String name, Kind kind) {
        if (!has(role)) {
            header.lookUp(name).stream().filter(unused()::contains).forEach(column -> {
                if (kind.allowsDates() && isOpenDateAndTime(column - 1)) {
                    addDate(role, List.of(column - 1, column), kind);
                } else {
                    add(role, column, kind);
                }
            });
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
