package org.barsplines.analysis.internal.store;

import java.io.IOException;
import java.io.OutputStream;
import org.barsplines.data.Sheet;

/** Where a run's files go. Adding to a file that was begun before continues it. */
public interface Destination {
    /** Writes some bytes of a file. It may be called later, and more than once. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    void add(String name, Content content) throws IOException;

    void add(String name, Sheet sheet) throws IOException;
}
