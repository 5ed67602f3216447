package org.barsplines.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.spline.Domain;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.jspecify.annotations.Nullable;

/**
 * Fits every group of a DataFrame, each as one task with the same seed, so the results are those of {@code --by}
 * however the rows are partitioned. Immutable and reusable.
 */
public final class SparkBars {
    private static final int PARTITIONS_PER_CORE = 8;

    private final List<String> columns;
    private final GroupFit fit;

    /** Sets priors and run lengths on each group's builder. It is sent to the executors. */
    @FunctionalInterface
    public interface Settings extends Serializable {
        void apply(CurveBuilder<?> builder);
    }

    private SparkBars(List<String> columns, GroupFit fit) {
        this.columns = columns;
        this.fit = fit;
    }

    /** Points with Normal noise. */
    public static Builder normal(String x, String y) {
        return new Builder(Models.normal(CoefficientPrior.RANDOM_WALK), x, y);
    }

    /** The same with a prior of one's choice, and a column of weights unless that is null. */
    public static Builder normal(String x, String y, @Nullable String weights, CoefficientPrior prior) {
        return weights == null
                ? new Builder(Models.normal(prior), x, y)
                : new Builder(Models.normal(prior), x, y, weights);
    }

    /** Counts in bins, each summed over so many trials. */
    public static Builder poisson(String x, String y, int trials) {
        return new Builder(Models.poisson(atLeastOne(trials)), x, y);
    }

    /** Counts with a column of exposures. */
    public static Builder poisson(String x, String y, String exposure) {
        return new Builder(Models.poisson(1), x, y, exposure);
    }

    /** Event times, pooled over so many trials that each observed the window. */
    public static Builder events(String time, Domain window, int trials) {
        return new Builder(Models.events(window.lower(), window.upper(), atLeastOne(trials)), time);
    }

    private static int atLeastOne(int trials) {
        if (trials < 1) {
            throw new InvalidInputException("trials must be at least 1, but is " + trials);
        }
        return trials;
    }

    /** Describes the work, which runs when a result is first used. */
    public SparkFits fit(Dataset<Row> data, String... by) {
        if (by.length == 0) {
            throw new InvalidInputException("at least one column must name the groups");
        }
        List<StructField> keys =
                Arrays.stream(by).map(name -> field(data, name)).toList();
        StructType schema = new StructType();
        for (StructField key : keys) {
            schema = schema.add(
                    GroupFit.isResultColumn(key.name()) ? "group_" + key.name() : key.name(), key.dataType());
        }
        List<String> keyNames = List.of(schema.fieldNames());
        Column[] values = columns.stream().map(name -> numbers(data, name)).toArray(Column[]::new);
        GroupFit task = fit;
        // Spark would take the small shuffle for light work, and merge it into one task.
        int partitions = PARTITIONS_PER_CORE
                * Math.max(4, data.sparkSession().sparkContext().defaultParallelism());
        return new SparkFits(
                data.groupBy(keys.stream().map(key -> column(key.name())).toArray(Column[]::new))
                        .agg(functions.collect_list(functions.struct(values)))
                        .repartition(partitions)
                        .map((MapFunction<Row, Row>) task::apply, Encoders.row(GroupFit.withResults(schema))),
                keyNames);
    }

    private static Column numbers(Dataset<Row> data, String name) {
        StructField field = field(data, name);
        DataType type = field.dataType();
        if (!(type instanceof NumericType || type instanceof StringType)) {
            throw new InvalidInputException(
                    "column '" + name + "' must hold numbers, but is of type " + type.simpleString());
        }
        return column(field.name());
    }

    private static StructField field(Dataset<Row> data, String name) {
        return Arrays.stream(data.schema().fields())
                .filter(field -> field.name().strip().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "there is no column '" + name + "'; the columns are " + String.join(", ", data.columns())));
    }

    /** Quoted, or a dot in a name would be read as a path. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Models.Model model;
        private final List<String> columns;
        private Settings settings = builder -> {};
        private double level = 0.95;
        private int grid = 500;

        private Builder(Models.Model model, String... columns) {
            this.model = model;
            this.columns = List.of(columns);
        }

        public Builder settings(Settings change) {
            settings = change;
            return this;
        }

        /** The probability of intervals and bands; 0.95 by default. */
        public Builder level(double probability) {
            level = probability;
            return this;
        }

        /** The points of each curve; 500 by default. */
        public Builder grid(int points) {
            grid = points;
            return this;
        }

        public SparkBars build() {
            if (!(level > 0 && level < 1) || grid < 2 || grid > 100_000) {
                throw new InvalidInputException(
                        "level must lie strictly between 0 and 1, and grid from 2 to 100,000, but they are " + level
                                + " and " + grid);
            }
            // Impossible settings fail here, not once for every group.
            NormalBars.Builder trial = NormalBars.builder();
            settings.apply(trial);
            trial.build();
            return new SparkBars(columns, new GroupFit(model, settings, level, grid));
        }
    }
}
