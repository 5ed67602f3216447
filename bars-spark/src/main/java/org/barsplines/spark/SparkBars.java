package org.barsplines.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Setting;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.normal.NormalBars;

/**
 * Fits every group of a DataFrame with any model, each as one task with the same seed, so the results are those of
 * {@code --by} however the rows are partitioned. Immutable and reusable.
 */
public final class SparkBars {
    private static final int PARTITIONS_PER_CORE = 8;
    /** Settings that mean nothing here: Spark reads the table, shares out the cores and writes no report. */
    static final Set<String> NOT_SETTINGS =
            Set.of("by", "threads", "no-report", "delimiter", "encoding", "header", "skip", "sheet");

    private final Recipe recipe;
    private final boolean keepDraws;
    private final boolean keepModels;

    /** Changes each group's builder, if the model is one of a curve. It is sent to the executors. */
    @FunctionalInterface
    public interface Settings extends Serializable {
        void apply(CurveBuilder<?> builder);
    }

    private SparkBars(Recipe recipe, boolean keepDraws, boolean keepModels) {
        this.recipe = recipe;
        this.keepDraws = keepDraws;
        this.keepModels = keepModels;
    }

    /** The model that has this name as a command. A plug-in's jar must be on the class path of every executor. */
    public static Builder model(String name) {
        return new Builder(Models.installed().get(name));
    }

    /** Checks the settings against the first rows, and describes the work, which runs when a result is first used. */
    public SparkFits fit(Dataset<Row> data, String... by) {
        return fit(data, "the table", List.of(by));
    }

    SparkFits fit(Dataset<Row> data, String source, List<String> by) {
        if (by.isEmpty()) {
            throw new InvalidInputException("at least one column must name the groups");
        }
        Recipe grouped = recipe.with("by", List.copyOf(by));
        InputColumns input = InputColumns.of(data, source, grouped.analysis(), by.size());
        List<StructField> keys = input.keys().stream()
                .map(column -> data.schema().fields()[column])
                .toList();
        GroupFit task = new GroupFit(grouped, input, keepDraws, keepModels);
        // Spark would take the small shuffle for light work, and merge it into one task.
        int partitions = PARTITIONS_PER_CORE
                * Math.max(4, data.sparkSession().sparkContext().defaultParallelism());
        return new SparkFits(
                data.sparkSession(),
                EmptyShapes.of(recipe),
                recipe.level(),
                keys,
                () -> input.grouped(data).repartition(partitions).javaRDD().map(task::apply));
    }

    /** Collects the settings. */
    public static final class Builder {
        private final Model model;
        private org.barsplines.analysis.model.Settings values;
        private Settings settings = builder -> {};
        private boolean keepDraws;
        private boolean keepModels;

        private Builder(Model model) {
            this.model = model;
            values = org.barsplines.analysis.model.Settings.of(declared(model));
        }

        static List<Setting<?>> declared(Model model) {
            return Analysis.of(model).settings().stream()
                    .filter(setting -> !NOT_SETTINGS.contains(setting.name()))
                    .toList();
        }

        /** Gives a value to any setting, as {@link Analysis#set} does. A file that it names is read by the driver. */
        public Builder set(String name, Object value) {
            values = values.with(name, value);
            return this;
        }

        /** Changes the builder of a curve model, after the settings have been applied. */
        public Builder settings(Settings change) {
            settings = change;
            return this;
        }

        /** Keeps the table "draws", which has thousands of rows for each group. */
        public Builder keepDraws() {
            keepDraws = true;
            return this;
        }

        /** Keeps each group's saved model, for {@link SparkFits#models}. */
        public Builder keepModels() {
            keepModels = true;
            return this;
        }

        /** Impossible settings fail here, not once for every group. */
        public SparkBars build() {
            NormalBars.Builder trial = NormalBars.builder();
            settings.apply(trial);
            trial.build();
            return new SparkBars(
                    new Recipe(model.name(), values.given(), Map.of(), settings).checked(), keepDraws, keepModels);
        }
    }
}
