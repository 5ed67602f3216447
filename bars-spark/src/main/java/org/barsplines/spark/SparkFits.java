package org.barsplines.spark;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The results of all groups. They are cached, so that both tables come from one pass, until this is closed. */
public final class SparkFits implements AutoCloseable {
    private final Dataset<Row> results;
    private final List<String> keys;

    SparkFits(Dataset<Row> results, List<String> keys) {
        this.results = results.persist();
        this.keys = keys;
    }

    /** One row for each group, as in groups.csv. */
    public Dataset<Row> groups() {
        return results.drop(GroupFit.CURVE);
    }

    /** One row for each point of each curve, as in curve.csv. */
    public Dataset<Row> curves() {
        return results.select(Stream.concat(
                        keys.stream().map(SparkBars::column),
                        Stream.of(functions.inline(functions.col(GroupFit.CURVE))))
                .toArray(Column[]::new));
    }

    @Override
    public void close() {
        results.unpersist();
    }
}
