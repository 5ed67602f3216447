package org.barsplines.data.internal.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** An open workbook. */
interface Book extends Closeable {
    /** Reads a sheet whole, since its merged ranges are listed after its cells. */
    @FunctionalInterface
    interface Contents {
        Grid read() throws IOException;
    }

    /** A sheet. */
    record Tab(String name, boolean visible, Contents contents) {}

    List<Tab> tabs();
}
