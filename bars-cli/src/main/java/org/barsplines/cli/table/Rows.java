package org.barsplines.cli.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a file, one at a time and without the empty ones. */
interface Rows extends Closeable {
    /** Returns null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Null for a workbook. */
    @Nullable
    Delimiter delimiter();
}
