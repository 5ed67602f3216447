package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.array.Fields;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.ReadOptions;

/** The times of some stimuli, with the columns that describe them. {@link Data#readStimuli} gives one. */
public final class Stimuli {
    private final String source;
    /** Their times as "x", and any bounds. */
    private final Table times;

    private final List<Field> conditions;
    private final List<String> warnings;

    private Stimuli(String source, Table times, List<Field> conditions, List<String> warnings) {
        this.source = source;
        this.times = times;
        this.conditions = conditions;
        this.warnings = warnings;
    }

    static Stimuli ofRows(Origin.Reader reader, TrialColumns names) {
        Table table = reader.read(choice -> {
            chooseTimes(choice, names);
            for (int column : choice.unused()) {
                choice.add("condition " + column, column, ColumnChoice.Kind.OPTIONAL_LABEL);
            }
        });
        table.requireComplete("every stimulus needs a time, unless --align names the column");
        List<Field> conditions = table.columns("condition ").stream()
                .map(column -> new Field(column.name(), "stimuli." + column.name(), table.size(), false, () -> column))
                .toList();
        return new Stimuli(
                table.source(),
                table.without(table.roles().stream()
                        .filter(role -> role.startsWith("condition "))
                        .toList()),
                conditions,
                table.warnings());
    }

    /** The conditions are read only when they are chosen, which must be while the file is open. */
    static Stimuli ofFields(String source, Fields fields, TrialColumns names) {
        Table table =
                FieldTables.read(source, fields, "--align", ReadOptions.DETECTED, choice -> chooseTimes(choice, names));
        table.requireComplete("every stimulus needs a time, unless --align names the column");
        List<Field> conditions = new ArrayList<>(fields.own());
        conditions.addAll(fields.others().get());
        conditions.removeIf(field -> field.size() != table.size());
        conditions.replaceAll(field -> field.path().equals(field.name())
                ? new Field(field.name(), "stimuli." + field.name(), field.size(), field.numeric(), field.reader())
                : field);
        return new Stimuli(source, table, conditions, List.of());
    }

    private static void chooseTimes(ColumnChoice choice, TrialColumns names) {
        choice.addIfGiven("x", "--align", names.align(), ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        for (String usual : List.of("time", "onset", "start_time", "start")) {
            choice.addByName("x", usual, ColumnChoice.Kind.NUMBER_OR_DATE);
        }
        if (choice.has("x") || names.end() != null) {
            names.chooseBounds(choice);
        }
        if (!choice.has("x")) {
            List<Integer> numeric =
                    choice.unused().stream().filter(choice.header()::isNumeric).toList();
            List<Integer> left = numeric.size() == 1 ? numeric : choice.unused();
            if (left.size() != 1) {
                throw choice.header().refusal("one column of times is needed: call it time, or name it with --align");
            }
            choice.add("x", left.get(0), ColumnChoice.Kind.NUMBER_OR_DATE);
        }
    }

    /** The same with all conditions read, so that it outlives its file. */
    Stimuli loaded() {
        return new Stimuli(source, times, conditions.stream().map(Field::loaded).toList(), warnings);
    }

    /** The number of stimuli that have a time. */
    public int size() {
        return (int) Arrays.stream(times.values("x")).filter(Double::isFinite).count();
    }

    List<Field> conditions() {
        return conditions;
    }

    /** The times and the chosen conditions, without the stimuli that lack one of them. */
    Table table(List<ColumnChoice.Pick> picks) {
        Map<String, Column> columns = new LinkedHashMap<>(Map.of("x", times.column("x")));
        picks.forEach(pick -> columns.put(pick.role(), FieldTables.column(conditions.get(pick.column()), pick)));
        int count = times.size();
        int[] complete = IntStream.range(0, count)
                .filter(row -> columns.values().stream().noneMatch(column -> Double.isNaN(column.values()[row])))
                .toArray();
        String lacking = columns.values().stream()
                .filter(column -> Arrays.stream(column.values()).anyMatch(Double::isNaN))
                .map(column -> Cells.quote(column.name()))
                .collect(Collectors.joining(" or "));
        if (complete.length == 0) {
            throw new InvalidInputException(count == 0 ? "there are no trials" : "no trial has a value of " + lacking);
        }
        List<String> all = new ArrayList<>(warnings);
        if (complete.length < count) {
            all.add("left out " + (count - complete.length) + " of " + count + " trials, which have no " + lacking);
        }
        times.roles().forEach(role -> columns.put(role, times.column(role)));
        int[] rows = IntStream.rangeClosed(1, count).toArray();
        return new Table(source, columns, rows, all, TableForm.UNKNOWN).select(complete);
    }
}
