package org.barsplines.cli.internal.output;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.barsplines.cli.internal.table.Column;
import org.barsplines.core.summary.Estimate;

/**
 * A table of results whose rows are made as they are written.
 *
 * @param columns the names
 * @param size the number of rows
 * @param rows a row's cells, which are numbers, booleans or text
 */
public record Sheet(List<String> columns, int size, IntFunction<List<Object>> rows) {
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

        public Builder(int size) {
            this.size = size;
        }

        public Builder add(String name, IntFunction<Object> cell) {
            names.add(name);
            cells.add(cell);
            return this;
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
