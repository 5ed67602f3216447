package org.barsplines.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.ForeachFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.barsplines.core.InvalidInputException;

/** The table that a job reads, and the folders that it writes. */
record JobFiles(SparkSession spark, JobOptions options) {
    /** Cells stay text, so that one bad cell costs only its group; a line with too few or too many stops the job. */
    private static final Map<String, String> CSV = Map.of("header", "true", "escape", "\"", "mode", "FAILFAST");

    private static final int LONGEST_NAME = 100;

    private String format() {
        return options.isParquet() ? "parquet" : "csv";
    }

    Dataset<Row> read() {
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Dataset<Row> data = load(false);
        if (options.isParquet()
                || IntStream.range(0, data.columns().length).noneMatch(i -> data.columns()[i].equals("_c" + i))) {
            return data;
        }
        // Spark's check that all files have one header fails on a column without a name, such as pandas' index.
        if (Arrays.stream(data.inputFiles())
                        .flatMap(file -> spark.read().textFile(decoded(file)).takeAsList(1).stream())
                        .distinct()
                        .count()
                > 1) {
            throw new InvalidInputException(options.data + " holds files with different headers");
        }
        return load(true);
    }

    private static String decoded(String uri) {
        return new Path(URI.create(uri)).toString();
    }

    private Dataset<Row> load(boolean trustHeaders) {
        return spark.read()
                .options(CSV)
                .option("enforceSchema", trustHeaders)
                .format(format())
                .load(options.data);
    }

    /** Refuses before the work is done, and before one table is written beside those of another run. */
    void requireNew(List<String> tables) throws IOException {
        for (String table : tables) {
            Path folder = new Path(options.out, table);
            if (folder.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(folder)) {
                throw new InvalidInputException(folder + " already exists; move it, or choose another --out");
            }
        }
    }

    void write(String name, Dataset<Row> table) {
        table.write().options(CSV).format(format()).save(options.out + "/" + name);
    }

    /** Gives each group a folder that {@code bars predict} takes, such as models/unit=3/condition=left. */
    void writeModels(Dataset<Row> models) {
        SerializableConfiguration hadoop =
                new SerializableConfiguration(spark.sparkContext().hadoopConfiguration());
        String root = options.out + "/models";
        models.foreach((ForeachFunction<Row>) row -> {
            int keys = row.size() - 1;
            String folder = IntStream.range(0, keys)
                    .mapToObj(i -> escaped(row.schema().fieldNames()[i]) + "="
                            + (row.isNullAt(i) ? "(null)" : escaped(row.get(i).toString())))
                    .collect(Collectors.joining("/"));
            Path file = new Path(root + "/" + folder + "/model.json.gz");
            try (OutputStream out = file.getFileSystem(hadoop.value()).create(file)) {
                out.write(row.<byte[]>getAs(keys));
            }
        });
    }

    /** A label as part of a file's name, which no other label has. */
    private static String escaped(String label) {
        String name = URLEncoder.encode(label, StandardCharsets.UTF_8).replace("*", "%2A");
        return name.length() <= LONGEST_NAME
                ? name
                : name.substring(0, LONGEST_NAME / 2) + "~"
                        + UUID.nameUUIDFromBytes(label.getBytes(StandardCharsets.UTF_8));
    }
}
