package org.barsplines.cli.internal.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a file, one at a time and without the empty ones. */
interface Rows extends Closeable {
    /** Returns null at the end. */
    @Nullable
    Row next() throws IOException;

    /** The number of lines, blank ones included, once the end is reached; 0 for a workbook. */
    int lineCount();

    /** Null for a workbook. */
    @Nullable
    Delimiter delimiter();
}
