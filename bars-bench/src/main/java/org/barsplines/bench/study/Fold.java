package org.barsplines.bench.study;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Result;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;

/**
 * Real data with every fifth row held back.
 *
 * @param first the first row that is held back, counted from 0
 */
public record Fold(Replicate data, int first) {
    public static final int COUNT = 5;

    public static List<Fold> all(Replicate data) {
        return IntStream.range(0, COUNT)
                .mapToObj(first -> new Fold(data, first))
                .toList();
    }

    public boolean holdsBack(int row) {
        return row % COUNT == first;
    }

    private IntStream rows(boolean heldBack) {
        return IntStream.range(0, data.x().length).filter(row -> holdsBack(row) == heldBack);
    }

    /** The observations that are held back. */
    public double[] targets() {
        return rows(true).mapToDouble(row -> data.y()[row]).toArray();
    }

    /** Of one value for each row, those of the rows that are held back. */
    public <T> List<T> heldBack(List<T> all) {
        return rows(true).mapToObj(all::get).toList();
    }

    /** The model that suits the data, with defaults, on one thread. */
    public Analysis analysis() {
        // With an exposure of 1, the rows that are held back leave no wider bins.
        return (data.isCounts() ? Analysis.named("poisson").set("exposure", "e") : Analysis.named("normal"))
                .set("x", "x")
                .set("y", "y")
                .set("threads", 1)
                .set("no-report", true);
    }

    public Data kept() {
        return table(rows(false).toArray());
    }

    /** The means and 95% predictive intervals of the rows that are held back. */
    public List<Estimate> predict(Result fit) {
        Sheet predicted = fit.model().predict(table(rows(true).toArray()));
        double[] means = predicted.numbers("mean");
        double[] lower = predicted.numbers("predictive_lower");
        double[] upper = predicted.numbers("predictive_upper");
        return IntStream.range(0, means.length)
                .mapToObj(row -> new Estimate(means[row], lower[row], upper[row]))
                .toList();
    }

    private Data table(int[] rows) {
        return Data.of(Sheet.builder(rows.length)
                .add("x", row -> data.x()[rows[row]])
                .add("y", row -> data.y()[rows[row]])
                .add("e", row -> 1)
                .build());
    }
}
