package org.barsplines.analysis.internal.normal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.data.Table;

/** A job without its rows of weight zero, which get a fitted value but have no say in the fit. */
final class WeightedRows implements Job {
    private final Job whole;
    private final int[] kept;
    private final Table table;

    WeightedRows(Job whole) {
        this.whole = whole;
        Table all = whole.table();
        double[] weights = all.has("weights") ? Predictor.nonNegative(all, "weights") : null;
        kept = IntStream.range(0, all.size())
                .filter(row -> weights == null || weights[row] > 0)
                .toArray();
        if (kept.length == 0 && all.size() > 0) {
            throw new InvalidInputException("every weight is zero");
        }
        table = kept.length == all.size() ? all : all.select(kept);
    }

    Table all() {
        return whole.table();
    }

    /** The place among the fitted rows of one of all, or a negative number. */
    int place(int row) {
        return kept.length == all().size() ? row : Arrays.binarySearch(kept, row);
    }

    /** The same complaint, with its row counted among all. */
    InvalidInputException restate(InvalidInputException error) {
        return error.variable()
                .filter(name -> error.index() < kept.length)
                .map(name -> new InvalidInputException(name, kept[error.index()], error.problem()))
                .orElse(error);
    }

    @Override
    public Table table() {
        return table;
    }

    @Override
    public double level() {
        return whole.level();
    }

    @Override
    public boolean grouped() {
        return whole.grouped();
    }

    @Override
    public RunSettings settings() {
        return whole.settings();
    }

    @Override
    public <B extends RunBuilder<B>> B finish(B builder) {
        return whole.finish(builder);
    }
}
