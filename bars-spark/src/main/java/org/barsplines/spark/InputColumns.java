package org.barsplines.spark;

import java.io.Serializable;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.barsplines.analysis.Analysis;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a DataFrame as an analysis sees them. They are chosen once, from its first rows, and only those that
 * are used travel to the groups' tasks.
 *
 * @param source what messages call the table
 * @param names all columns
 * @param header the same, with what their first cells show
 * @param keys the columns that name the groups
 * @param used the other columns that the model reads
 */
record InputColumns(String source, List<String> names, Header header, List<Integer> keys, List<Integer> used)
        implements Serializable {
    private static final int SAMPLE_ROWS = 500;
    /** Stands for a key that the reader would take for a missing value, so that its rows stay a group. */
    private static final String NO_KEY = "(missing)";

    /** Refuses settings that do not suit these columns. The analysis must be grouped by {@code keyCount} columns. */
    static InputColumns of(Dataset<Row> data, String source, Analysis analysis, int keyCount) {
        StructField[] fields = data.schema().fields();
        // Spark calls a column without a name _c0 and so on.
        List<String> names = IntStream.range(0, fields.length)
                .mapToObj(i -> fields[i].name().equals("_c" + i) ? "" : fields[i].name())
                .toList();
        boolean unnamed = names.stream().allMatch(String::isEmpty);
        List<String> shown = unnamed ? List.of(data.columns()) : names;
        List<Row> sample = data.takeAsList(SAMPLE_ROWS);
        Header header = Header.of(new Sheet(
                shown,
                sample.size(),
                row -> IntStream.range(0, fields.length)
                        // Cells that never recur keep an array or a map from being read as labels, unasked.
                        .mapToObj(column -> isPlain(fields[column].dataType())
                                ? cell(sample.get(row).get(column))
                                : "row " + row)
                        .toList()));
        List<Integer> all = analysis.columnsUsed(source, header);
        List<Integer> used = List.copyOf(all.subList(keyCount, all.size()));
        used.forEach(column -> requirePlain(fields[column]));
        return new InputColumns(source, shown, header, List.copyOf(all.subList(0, keyCount)), used);
    }

    private static boolean isPlain(DataType type) {
        return type instanceof NumericType
                || type instanceof StringType
                || type instanceof BooleanType
                || type instanceof DateType
                || type instanceof TimestampType
                || type instanceof TimestampNTZType;
    }

    private static void requirePlain(StructField field) {
        if (!isPlain(field.dataType())) {
            throw new InvalidInputException(
                    "column '" + field.name() + "' must hold numbers, text or dates, but is of type "
                            + field.dataType().simpleString());
        }
    }

    private static Object cell(@Nullable Object value) {
        return value instanceof Timestamp time ? time.toInstant() : Objects.requireNonNullElse(value, "");
    }

    /** A row for each group: its keys, and then the list of its rows, each with its place in the table first. */
    Dataset<Row> grouped(Dataset<Row> data) {
        // By position, since a name may hold a dot or be repeated.
        Dataset<Row> chosen = data.toDF(
                        IntStream.range(0, names.size()).mapToObj(i -> "c" + i).toArray(String[]::new))
                .select(columns(Stream.concat(keys.stream(), used.stream())));
        StructType numbered = new StructType().add("place", DataTypes.LongType).add("cells", chosen.schema());
        Dataset<Row> rows = data.sparkSession()
                .createDataFrame(
                        chosen.javaRDD().zipWithIndex().map(pair -> RowFactory.create(pair._2(), pair._1())), numbered)
                .select("place", "cells.*");
        Column[] values = Stream.concat(Stream.of(functions.col("place")), Arrays.stream(columns(used.stream())))
                .toArray(Column[]::new);
        return rows.groupBy(columns(keys.stream())).agg(functions.collect_list(functions.struct(values)));
    }

    private static Column[] columns(Stream<Integer> indices) {
        return indices.map(i -> functions.col("c" + i)).toArray(Column[]::new);
    }

    /** One such group, in the order of the table however its rows arrived. */
    Data data(List<@Nullable Object> keyValues, List<Row> rows) {
        List<Row> ordered = rows.stream()
                .sorted(Comparator.comparingLong(row -> row.getLong(0)))
                .toList();
        Object[] blank = new Object[names.size()];
        Arrays.fill(blank, "");
        for (int i = 0; i < keys.size(); i++) {
            blank[keys.get(i)] = label(keyValues.get(i));
        }
        Sheet sheet = new Sheet(names, ordered.size(), row -> {
            Object[] cells = blank.clone();
            for (int i = 0; i < used.size(); i++) {
                cells[used.get(i)] = cell(ordered.get(row).get(1 + i));
            }
            return Arrays.asList(cells);
        });
        return Data.partOf(source, header, sheet, row ->
                (int) Math.min(Integer.MAX_VALUE - 1, ordered.get(row).getLong(0) + 1));
    }

    private static Object label(@Nullable Object key) {
        return Data.isMissing(cell(key).toString()) ? NO_KEY : cell(key);
    }
}
