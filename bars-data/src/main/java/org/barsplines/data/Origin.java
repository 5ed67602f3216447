package org.barsplines.data;

import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.data.internal.row.ReadOptions;

/** Where the rows of a {@link Data} are. */
interface Origin {
    /** Reads a table. */
    Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose);

    /** Reads events, as {@link Data#readEvents} describes. */
    Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose);
}
