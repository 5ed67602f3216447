package org.barsplines.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import org.barsplines.report.Wording;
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
        try {
            JobOptions options = new JobOptions(arguments);
            if (options.help) {
                options.printUsage(err);
                return 0;
            }
            return fit(options, err);
        } catch (CommandLine.ParameterException | InvalidInputException e) {
            err.println("error: " + e.getMessage());
        } catch (IOException e) {
            err.println("error: cannot write the results: " + FileText.describe(e));
            return 1;
        } catch (AnalysisException e) {
            err.println("error: " + e.getSimpleMessage());
        } catch (SparkException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SparkThrowable known && "MALFORMED_CSV_RECORD".equals(known.getCondition())) {
                    err.println("error: " + "the data have a line with too few or too many cells: "
                            + known.getMessageParameters().get("badRecord"));
                    return 2;
                }
            }
            throw new IllegalStateException(e);
        }
        return 2;
    }

    private static int fit(JobOptions options, PrintWriter err) throws AnalysisException, SparkException, IOException {
        SparkBars bars = options.bars();
        JobFiles files = new JobFiles(SparkSession.builder().appName("bars").getOrCreate(), options);
        try (SparkFits fits = bars.fit(files.read(), options.data, options.by)) {
            files.requireNew(options.keepModels ? List.of(GroupResult.GROUPS, "models") : List.of(GroupResult.GROUPS));
            files.requireNew(fits.tableNames());
            fits.tableNames().stream()
                    .filter(name -> !name.equals(GroupResult.GROUPS))
                    .forEach(name -> files.write(name, fits.table(name)));
            if (options.keepModels) {
                files.writeModels(fits.models());
            }
            files.write(GroupResult.GROUPS, fits.groups().coalesce(1));
            long all = fits.groups().count();
            long failed = fits.groups().where("status = 'failed'").count();
            if (all == 0) {
                throw new InvalidInputException(options.data + " has no rows");
            }
            err.println("Of " + Wording.count(all, "group") + ", "
                    + fits.groups().where("converged").count() + " converged and " + failed
                    + " could not be fitted; see " + options.out + "/groups.");
            return failed == 0 ? 0 : 1;
        }
    }
}
