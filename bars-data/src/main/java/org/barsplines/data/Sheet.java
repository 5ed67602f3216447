package org.barsplines.data;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Estimate;

/** A table of results. Its cells are numbers, booleans or text, and its rows are made when they are asked for. */
public final class Sheet {
    private final List<String> columns;
    private final int size;
    private final IntFunction<List<Object>> rows;

    /** A sheet with these names, and so many rows of as many cells. */
    public Sheet(List<String> columns, int size, IntFunction<List<Object>> rows) {
        this.columns = List.copyOf(columns);
        this.size = size;
        this.rows = rows;
    }

    /** Starts a sheet of so many rows. */
    public static Builder builder(int size) {
        return new Builder(size);
    }

    /** The rows of some sheets, one after another. There must be at least one, and all must have the same columns. */
    public static Sheet join(List<Sheet> parts) {
        NavigableMap<Integer, Sheet> byStart = new TreeMap<>();
        int size = 0;
        for (Sheet part : parts) {
            if (!part.columns.equals(parts.get(0).columns)) {
                throw new IllegalArgumentException(
                        "cannot join the columns " + part.columns + " to " + parts.get(0).columns);
            }
            byStart.put(size, part);
            size = Math.addExact(size, part.size);
        }
        return new Sheet(parts.get(0).columns, size, row -> {
            Map.Entry<Integer, Sheet> part = Objects.requireNonNull(byStart.floorEntry(row));
            return part.getValue().row(row - part.getKey());
        });
    }

    public List<String> columns() {
        return columns;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The cells of a row, counted from 0. */
    public List<Object> row(int index) {
        return rows.apply(Objects.checkIndex(index, size));
    }

    /** The cells of a column. */
    public List<Object> cells(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new InvalidInputException(
                    "there is no column '" + column + "'; the columns are " + String.join(", ", columns));
        }
        return IntStream.range(0, size).mapToObj(row -> row(row).get(index)).toList();
    }

    /** The cells of a column of numbers. An undefined figure is NaN. */
    public double[] numbers(String column) {
        return cells(column).stream()
                .mapToDouble(cell -> {
                    if (cell instanceof Number number) {
                        return number.doubleValue();
                    }
                    throw new InvalidInputException(
                            "column '" + column + "' holds '" + cell + "', which is not a number");
                })
                .toArray();
    }

    /** The same cells, stored compactly, so that whatever they were made from can be let go. */
    public Sheet detached() {
        double[][] numbers = new double[columns.size()][size];
        Object[][] others = new Object[columns.size()][];
        for (int row = 0; row < size; row++) {
            List<Object> cells = row(row);
            for (int column = 0; column < numbers.length; column++) {
                if (cells.get(column) instanceof Double number) {
                    numbers[column][row] = number;
                } else {
                    others[column] = others[column] == null ? new Object[size] : others[column];
                    others[column][row] = cells.get(column);
                }
            }
        }
        return new Sheet(columns, size, row -> {
            Object[] cells = new Object[numbers.length];
            Arrays.setAll(
                    cells,
                    column -> others[column] == null || others[column][row] == null
                            ? (Object) numbers[column][row]
                            : others[column][row]);
            return Arrays.asList(cells);
        });
    }

    /**
     * Writes UTF-8 CSV and leaves the stream open. Digits round-trip, NaN is NA, and text that a spreadsheet would take
     * for a formula gets a leading apostrophe.
     */
    public void writeCsv(OutputStream out, boolean withHeader) throws IOException {
        Csv.write(this, out, withHeader);
    }

    /**
     * The same with a group's labels in front. If a result column has a group column's name, that becomes group_NAME.
     */
    public Sheet prefixed(List<String> names, List<String> labels) {
        return new Sheet(
                Stream.concat(
                                names.stream().map(name -> columns.contains(name) ? "group_" + name : name),
                                columns.stream())
                        .toList(),
                size,
                row -> {
                    List<Object> cells = new ArrayList<>(labels);
                    cells.addAll(rows.apply(row));
                    return cells;
                });
    }

    /** Collects a sheet column by column. */
    public static final class Builder {
        private final int size;
        private final List<String> names = new ArrayList<>();
        private final List<IntFunction<Object>> cells = new ArrayList<>();
        private final BitSet users = new BitSet();

        private Builder(int size) {
            this.size = size;
        }

        /** Adds a column, given each row's cell. */
        public Builder add(String name, IntFunction<Object> cell) {
            names.add(name);
            cells.add(cell);
            return this;
        }

        /** Adds a column of numbers, one for each row. */
        public Builder add(String name, double[] values) {
            if (values.length != size) {
                throw new InvalidInputException(name + " must have " + size + " values, but has " + values.length);
            }
            double[] own = values.clone();
            return add(name, row -> own[row]);
        }

        /** Adds a column of the user's. If a result column has its name, it becomes input_NAME. */
        public Builder addInput(Column column) {
            users.set(names.size());
            return add(column.name(), column::cell);
        }

        /** Adds mean, lower and upper. */
        public Builder addEstimates(IntFunction<Estimate> estimate) {
            return add("mean", row -> estimate.apply(row).mean())
                    .add("lower", row -> estimate.apply(row).lower())
                    .add("upper", row -> estimate.apply(row).upper());
        }

        /** Adds NAME_lower and NAME_upper. */
        public Builder addInterval(String name, IntFunction<Estimate> estimate) {
            return add(name + "_lower", row -> estimate.apply(row).lower())
                    .add(name + "_upper", row -> estimate.apply(row).upper());
        }

        public Sheet build() {
            List<String> unique = new ArrayList<>(names);
            users.stream().forEach(i -> {
                while (Collections.frequency(unique, unique.get(i)) > 1) {
                    unique.set(i, "input_" + unique.get(i));
                }
            });
            return new Sheet(unique, size, row -> {
                List<Object> values = new ArrayList<>(cells.size());
                cells.forEach(cell -> values.add(cell.apply(row)));
                return values;
            });
        }
    }
}
