package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.data.Table;

/** A job on other rows than it was given, such as those that have a say in the fit. The rest still get a mean. */
public final class KeptRows implements Job {
    private final Job whole;
    private final int[] kept;
    private final Table table;

    /** The rows in which a column, if there is one, is not zero, and any others that a test keeps. */
    public KeptRows(Job whole, String role, IntPredicate anyway) {
        this.whole = whole;
        Table all = whole.table();
        double[] weights = all.has(role) ? Predictor.nonNegative(all, role) : null;
        kept = IntStream.range(0, all.size())
                .filter(row -> weights == null || weights[row] > 0 || anyway.test(row))
                .toArray();
        if (kept.length == 0 && all.size() > 0) {
            throw new InvalidInputException(
                    "every value of '" + all.column(role).name() + "' is zero");
        }
        table = kept.length == all.size() ? all : all.select(kept);
    }

    /** All rows, with other columns. */
    public KeptRows(Job whole, Table changed) {
        this.whole = whole;
        kept = IntStream.range(0, changed.size()).toArray();
        table = changed;
    }

    public Table all() {
        return whole.table();
    }

    /** The place among the fitted rows of one of all, or a negative number. */
    public int place(int row) {
        return kept.length == all().size() ? row : Arrays.binarySearch(kept, row);
    }

    /** Does some work, whose complaint about a row then counts it among all. */
    public <T> T restating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException error) {
            throw error.variable()
                    .filter(name -> error.index() < kept.length)
                    .map(name -> new InvalidInputException(name, kept[error.index()], error.problem()))
                    .orElse(error);
        }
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
