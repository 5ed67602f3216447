package org.barsplines.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one table of results, with the narrowest type that holds every group's cells. They are learned from
 * the results, so that any model's will do.
 *
 * @param kinds each column's type, in order
 */
record TableShape(Map<String, Kind> kinds) implements Serializable {
    /** What cells are. NONE is a column that has none yet, or only undefined figures. */
    enum Kind {
        NONE,
        WHOLE,
        NUMBER,
        FLAG,
        TEXT;

        static Kind of(Object cell) {
            if (cell instanceof Integer) {
                return WHOLE;
            }
            if (cell instanceof Number number) {
                return Double.isNaN(number.doubleValue()) ? NONE : NUMBER;
            }
            return cell instanceof Boolean ? FLAG : TEXT;
        }

        Kind with(Kind other) {
            if (this == other || this == NONE || other == NONE) {
                return this == NONE ? other : this;
            }
            return (this == WHOLE || this == NUMBER) && (other == WHOLE || other == NUMBER) ? NUMBER : TEXT;
        }

        DataType type() {
            return switch (this) {
                case WHOLE -> DataTypes.IntegerType;
                case NONE, NUMBER -> DataTypes.DoubleType;
                case FLAG -> DataTypes.BooleanType;
                case TEXT -> DataTypes.StringType;
            };
        }

        @Nullable
        Object convert(Object cell) {
            if (this == NONE || this == NUMBER) {
                return ((Number) cell).doubleValue();
            }
            if (of(cell) == NONE) {
                return null;
            }
            return this == TEXT ? cell.toString() : cell;
        }
    }

    static TableShape of(GroupResult.Part part) {
        Kind[] kinds = new Kind[part.columns().size()];
        Arrays.fill(kinds, Kind.NONE);
        part.rows().forEach(row -> Arrays.setAll(kinds, column -> kinds[column].with(Kind.of(row.get(column)))));
        Map<String, Kind> named = new LinkedHashMap<>();
        IntStream.range(0, kinds.length)
                .forEach(column -> named.put(part.columns().get(column), kinds[column]));
        return new TableShape(named);
    }

    /** The columns of both, in the order of the wider, since a failed group has only a few. */
    TableShape with(TableShape other) {
        if (other.kinds.size() > kinds.size()) {
            return other.with(this);
        }
        Map<String, Kind> merged = new LinkedHashMap<>(kinds);
        other.kinds.forEach((name, kind) -> merged.merge(name, kind, Kind::with));
        return new TableShape(merged);
    }

    boolean has(String name) {
        return kinds.keySet().stream().anyMatch(name::equalsIgnoreCase);
    }

    /**
     * The keys and then these columns. To Spark, names that differ only in case are one, so the earlier is an input's.
     */
    StructType after(StructType keys) {
        StructType schema = keys;
        List<String> names = List.copyOf(kinds.keySet());
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            boolean repeated = names.subList(i + 1, names.size()).stream().anyMatch(name::equalsIgnoreCase);
            schema = schema.add(
                    repeated ? "input_" + name : name,
                    Objects.requireNonNull(kinds.get(name)).type());
        }
        return schema;
    }

    /** A group's rows under these columns, after its keys. What it lacks is null. */
    Stream<List<@Nullable Object>> rows(List<@Nullable Object> keys, GroupResult.Part part) {
        int[] places = kinds.keySet().stream().mapToInt(part.columns()::indexOf).toArray();
        List<Kind> types = List.copyOf(kinds.values());
        return part.rows().stream().map(row -> {
            List<@Nullable Object> cells = new ArrayList<>(keys);
            for (int i = 0; i < places.length; i++) {
                cells.add(places[i] < 0 ? null : types.get(i).convert(row.get(places[i])));
            }
            return cells;
        });
    }
}
