package org.barsplines.analysis.model;

import java.util.List;
import java.util.OptionalDouble;
import org.barsplines.data.Data;
import org.barsplines.data.Table;

/** A model with its settings, ready for data. */
public interface Fitter {
    /**
     * Reads the columns of all groups. If each is given the name of the array that it becomes, a fault that names an
     * array and an index is reported with its line and column.
     */
    Table read(Data data);

    /** The CSV files that {@link Outcome#sheets} gives, so that a folder can be claimed before the fit. */
    List<String> sheetNames();

    /** Whether its outcomes have an {@link Outcome#curve}, which comparisons need. */
    default boolean canCompare() {
        return false;
    }

    /**
     * The tail probability of compared levels that differ so much, if the model has a test of them all at once.
     * Otherwise that follows from the tests of their pairs.
     */
    default OptionalDouble anyDiffer(List<Outcome> levels) {
        return OptionalDouble.empty();
    }

    /** Fits one group. Several threads may call this at once. */
    Outcome fit(Job job);
}
