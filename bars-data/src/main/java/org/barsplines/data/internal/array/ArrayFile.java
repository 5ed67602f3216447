package org.barsplines.data.internal.array;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.barsplines.data.EventQuery;
import org.jspecify.annotations.Nullable;

/** An open file of arrays. */
public interface ArrayFile extends Closeable {
    /** Its contents as a table. */
    Fields table() throws IOException;

    /** Its events as lists of times; empty if they are the rows of its {@link #table}. */
    default Optional<TrainSet> trains(EventQuery query) throws IOException {
        return Optional.empty();
    }

    /** A table of trials, if the format has a place for one: the named one, or else the usual one. */
    default Optional<Fields> intervals(@Nullable String name) {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}
}
