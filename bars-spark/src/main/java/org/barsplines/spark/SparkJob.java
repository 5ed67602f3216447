package org.barsplines.spark;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.barsplines.core.InvalidInputException;
import picocli.CommandLine;

/** The entry point for spark-submit. Exit codes are those of {@code bars}. */
public final class SparkJob {
    private SparkJob() {}

    public static void main(String[] arguments) {
        int exit = run(new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // Some cluster managers count any call of exit as a failure.
        if (exit != 0) {
            System.exit(exit);
        }
    }

    static int run(PrintWriter err, String... arguments) {
        JobOptions options = new JobOptions();
        CommandLine line = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            line.parseArgs(arguments);
            if (options.help) {
                line.usage(err);
                return 0;
            }
            return fit(options, err);
        } catch (CommandLine.ParameterException | InvalidInputException e) {
            err.println("error: " + e.getMessage());
        } catch (AnalysisException e) {
            err.println("error: " + e.getSimpleMessage());
        } catch (SparkException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SparkThrowable known && "MALFORMED_CSV_RECORD".equals(known.getCondition())) {
                    err.println("error: " + options.data + " has a line with too few or too many cells: "
                            + known.getMessageParameters().get("badRecord"));
                    return 2;
                }
            }
            throw new IllegalStateException(e);
        }
        return 2;
    }

    private static int fit(JobOptions options, PrintWriter err) throws AnalysisException, SparkException {
        SparkBars bars = options.bars();
        SparkSession spark = SparkSession.builder().appName("bars").getOrCreate();
        String format = options.isParquet() ? "parquet" : "csv";
        // Cells stay text, so that one bad cell costs only its group; a line with too few or too many stops the job.
        Map<String, String> csv =
                Map.of("header", "true", "escape", "\"", "mode", "FAILFAST", "enforceSchema", "false");
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Dataset<Row> data = spark.read().options(csv).format(format).load(options.data);
        try (SparkFits fits = bars.fit(data, options.by.toArray(String[]::new))) {
            fits.curves().write().options(csv).format(format).save(options.out + "/curve");
            fits.groups().coalesce(1).write().options(csv).format(format).save(options.out + "/groups");
            long all = fits.groups().count();
            long failed = fits.groups().where("status = 'failed'").count();
            if (all == 0) {
                throw new InvalidInputException(options.data + " has no rows");
            }
            err.println("Of " + all + " group(s), "
                    + fits.groups().where("converged").count() + " converged and " + failed
                    + " could not be fitted; see " + options.out + "/groups.");
            return failed == 0 ? 0 : 1;
        }
    }
}
