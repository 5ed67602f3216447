package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.array.Fields;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Dates;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.row.ReadOptions;

/** Makes tables of the columns of array files. */
final class FieldTables {
    private FieldTables() {}

    /** A reader's choice, and the columns that it counts. */
    record Chosen(ColumnChoice choice, List<Field> fields) {
        Column column(ColumnChoice.Pick pick) {
            return FieldTables.column(fields.get(pick.column()), pick);
        }
    }

    /** Looks for the file's other columns only if its own will not do. The option is the one that picks an array. */
    static Chosen choose(Fields fields, String option, Consumer<ColumnChoice> choose) {
        try {
            return choose(fields, List.of(), choose);
        } catch (InvalidInputException withOwn) {
            try {
                return choose(fields, fields.others().get(), choose);
            } catch (InvalidInputException e) {
                String contents = fields.advice().get();
                if (contents.isEmpty()) {
                    throw e;
                }
                String problem = String.valueOf(e.getMessage()).replaceFirst("(?s); the columns are .*", "");
                throw new InvalidInputException((fields.own().isEmpty() && !problem.startsWith("there is no column")
                                ? "it is unclear what to read"
                                : problem)
                        + "; " + option + " chooses an array. " + contents);
            }
        }
    }

    private static Chosen choose(Fields fields, List<Field> others, Consumer<ColumnChoice> choose) {
        ColumnChoice choice =
                new ColumnChoice(Header.of(fields.own(), fields.named()).beside(others));
        choose.accept(choice);
        List<Field> all = new ArrayList<>(fields.own());
        all.addAll(others);
        return new Chosen(choice, all);
    }

    static Table read(String source, Fields fields, String option, ReadOptions options, Consumer<ColumnChoice> choose) {
        Chosen chosen = choose(fields, option, choose);
        List<ColumnChoice.Pick> picks = chosen.choice().picks();
        int size =
                picks.isEmpty() ? 0 : chosen.fields().get(picks.get(0).column()).size();
        Limits.checkHeap((long) size * picks.size());
        Map<String, Column> columns = new LinkedHashMap<>();
        MissingCodes codes = new MissingCodes(options.missing());
        for (ColumnChoice.Pick pick : picks) {
            int own = pick.columns()
                    .mapToInt(column -> chosen.fields().get(column).size())
                    .filter(length -> length != size)
                    .findFirst()
                    .orElse(size);
            if (own != size) {
                throw new InvalidInputException(Cells.quote(picks.get(0).name()) + " has " + Cells.count(size, "value")
                        + ", but " + Cells.quote(pick.name()) + " has " + own + "; " + option + " chooses an array. "
                        + fields.advice().get());
            }
            columns.put(
                    pick.role(),
                    pick.parts().isEmpty()
                                    && (pick.kind().isLabel()
                                            || chosen.fields()
                                                    .get(pick.column())
                                                    .numeric())
                            ? codes.blank(chosen.column(pick))
                            : parsed(chosen.fields(), pick, options));
        }
        int[] rows = IntStream.rangeClosed(1, size).toArray();
        return Screening.apply(
                new Table(source, columns, rows, List.of(), chosen.choice().form(options)), picks);
    }

    /** Reads a field as the kind of column that was asked for. */
    static Column column(Field field, ColumnChoice.Pick pick) {
        Column read = field.reader().get();
        if (pick.kind().isLabel()) {
            return field.numeric()
                    ? labelled(pick.name(), read.values(), read.unit())
                    : new Column(pick.name(), Unit.NUMBER, read.values(), read.labels());
        }
        if (!field.numeric()) {
            return parsed(
                    List.of(field),
                    new ColumnChoice.Pick(pick.role(), 0, pick.kind(), pick.name()),
                    ReadOptions.DETECTED);
        }
        if (read.unit().isTime() && !pick.kind().allowsDates()) {
            throw new InvalidInputException(Cells.quote(pick.name()) + " must hold numbers, but has dates");
        }
        double[] values = read.values();
        for (int row = 0; row < values.length; row++) {
            if (Double.isInfinite(values[row])) {
                throw new InvalidInputException(
                        "row " + (row + 1) + " of " + Cells.quote(pick.name()) + " is not a finite number");
            }
        }
        return new Column(pick.name(), read.unit(), values, List.of());
    }

    /** Reads texts, or the parts of a date, as the cells of a file are read. */
    private static Column parsed(List<Field> fields, ColumnChoice.Pick pick, ReadOptions options) {
        List<Column> parts =
                pick.columns().map(c -> fields.get(c).reader().get()).toList();
        ColumnReader reader = new ColumnReader(pick.name(), "row", pick.kind(), options);
        for (int i = 0; i < parts.get(0).values().length; i++) {
            int row = i;
            List<String> cells = parts.stream().map(part -> part.text(row)).toList();
            reader.add(cells.size() == 1 ? cells.get(0) : Dates.joined(cells), row + 1);
        }
        return reader.finish('\0', '.', warning -> {});
    }

    private static Column labelled(String name, double[] numbers, Unit unit) {
        Map<Double, Integer> codes = new HashMap<>();
        List<String> labels = new ArrayList<>();
        double[] values = Arrays.stream(numbers)
                // Adding zero turns -0 into 0.
                .map(number -> Double.isNaN(number)
                        ? number
                        : codes.computeIfAbsent(number + 0.0, added -> {
                            labels.add(unit.isTime() ? unit.format(added) : label(added));
                            return labels.size() - 1;
                        }))
                .toArray();
        return new Column(name, Unit.NUMBER, values, labels);
    }

    /** 0.1 that was stored in single precision is still called 0.1. */
    private static String label(double number) {
        boolean single = number != Math.rint(number) && (double) (float) number == number;
        return Unit.NUMBER.format(single ? Double.parseDouble(Float.toString((float) number)) : number);
    }
}
