package org.barsplines.cli.internal.fit;

import java.util.List;
import java.util.function.Consumer;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A model as the command line sees it. Its class carries picocli's {@code @Command} and its own options;
 * {@link FitCommand} adds the common ones, reads the data and writes the files.
 */
public interface Analysis {
    /** Its name, description and own options. */
    default CommandSpec spec() {
        return CommandSpec.forAnnotatedObject(this);
    }

    /** Reads the data file. Parts should be named as the library names its arrays, so that errors find their cell. */
    Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns);

    /** The CSV files that a fit writes besides draws.csv. */
    List<String> sheetNames();

    /** Whether its results have a {@link Result#curve}, which --compare needs. */
    default boolean canCompare() {
        return false;
    }

    /** Fits one group. Several threads may call this at once. */
    Result fit(Job job);
}
