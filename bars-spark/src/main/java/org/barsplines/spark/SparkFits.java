package org.barsplines.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.barsplines.analysis.SavedModel;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The results of all groups. The fits run when a result is first asked for, and are cached until this is closed, so
 * that all tables come from one pass.
 */
public final class SparkFits implements AutoCloseable {
    private final SparkSession spark;
    private final Map<String, TableShape> promised;
    private final double level;
    private final List<StructField> keys;
    private final Supplier<JavaRDD<GroupResult>> work;
    private @Nullable JavaRDD<GroupResult> results;
    private @Nullable Map<String, TableShape> shapes;

    SparkFits(
            SparkSession spark,
            Map<String, TableShape> promised,
            double level,
            List<StructField> keys,
            Supplier<JavaRDD<GroupResult>> work) {
        this.spark = spark;
        this.promised = promised;
        this.level = level;
        this.keys = keys;
        this.work = work;
    }

    /** One row for each group, as in groups.csv. */
    public Dataset<Row> groups() {
        return table(GroupResult.GROUPS);
    }

    /** The names of the tables, which are those of the command's CSV files without their ending. */
    public List<String> tableNames() {
        return shapes().keySet().stream().sorted().toList();
    }

    /** The table of this name, with the keys first. */
    public Dataset<Row> table(String name) {
        TableShape shape = shapes().get(name);
        if (shape == null) {
            throw new InvalidInputException(
                    "there is no table '" + name + "'; the tables are " + String.join(", ", tableNames()));
        }
        TestFamily tests = TestFamily.of(name, shape, results(), level).orElse(null);
        JavaRDD<Row> rows = results()
                .flatMap(group -> Stream.ofNullable(group.tables().get(name))
                        .map(part -> tests == null ? part : tests.judged(part))
                        .flatMap(part -> shape.rows(group.keys(), part))
                        .map(cells -> RowFactory.create(cells.toArray()))
                        .iterator());
        return spark.createDataFrame(rows, shape.after(keySchema(shape::has)));
    }

    /**
     * The keys and {@code model}, the bytes of each fitted group's model.json.gz, which {@link SavedModel#of} opens. It
     * has no rows unless {@link SparkBars.Builder#keepModels} was called.
     */
    public Dataset<Row> models() {
        JavaRDD<Row> rows = results()
                .filter(group -> group.model().length > 0)
                .map(group -> RowFactory.create(Stream.concat(group.keys().stream(), Stream.of(group.model()))
                        .toArray()));
        return spark.createDataFrame(rows, keySchema("model"::equalsIgnoreCase).add("model", DataTypes.BinaryType));
    }

    /** A key that has the name of a result column becomes group_NAME, alike in the groups and the curves. */
    private StructType keySchema(Predicate<String> taken) {
        StructType schema = new StructType();
        for (StructField key : keys) {
            boolean clash =
                    taken.test(key.name()) || promised.values().stream().anyMatch(shape -> shape.has(key.name()));
            schema = schema.add(clash ? "group_" + key.name() : key.name(), key.dataType());
        }
        return schema;
    }

    private synchronized JavaRDD<GroupResult> results() {
        if (results == null) {
            results = work.get().persist(StorageLevel.MEMORY_AND_DISK_SER());
        }
        return results;
    }

    private synchronized Map<String, TableShape> shapes() {
        if (shapes == null) {
            shapes = merged(results().map(SparkFits::shapesOf).fold(new HashMap<>(), SparkFits::merged), promised);
        }
        return shapes;
    }

    private static Map<String, TableShape> shapesOf(GroupResult group) {
        Map<String, TableShape> shapes = new HashMap<>();
        group.tables().forEach((name, part) -> shapes.put(name, TableShape.of(part)));
        return shapes;
    }

    private static Map<String, TableShape> merged(Map<String, TableShape> first, Map<String, TableShape> second) {
        Map<String, TableShape> both = new HashMap<>(first);
        second.forEach((name, shape) -> both.merge(name, shape, TableShape::with));
        return both;
    }

    @Override
    public synchronized void close() {
        if (results != null) {
            results.unpersist();
        }
    }
}
