package org.barsplines.data.internal.row;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.barsplines.data.Delimiter;
import org.jspecify.annotations.Nullable;

/** The records of a file, one at a time and without the empty ones. */
public interface Rows extends Closeable {
    int SAMPLE_ROWS = 500;
    int SAMPLE_CELLS = 200_000;

    /** Returns null at the end. */
    @Nullable
    Row next() throws IOException;

    /** The number of lines, blank ones included, once the end is reached; 0 for a workbook. */
    default int lineCount() {
        return 0;
    }

    /** Null for a workbook. */
    default @Nullable Delimiter delimiter() {
        return null;
    }

    /** What is lost by using only these columns. */
    default Optional<String> warning(List<Integer> used) {
        return Optional.empty();
    }

    /** Adds the first rows, from which the file's form is judged, to a list that keeps them if a later one fails. */
    default void readSample(List<Row> sample) throws IOException {
        int cells = 0;
        for (Row row = next(); row != null; row = next()) {
            // Of a long run of comments only the last can matter.
            if (row.comment()
                    && sample.size() > SAMPLE_ROWS / 2
                    && sample.stream().allMatch(earlier -> earlier.kind() == Row.Kind.COMMENT)) {
                sample.clear();
            }
            sample.add(row);
            cells += row.cells().size();
            if (sample.size() >= SAMPLE_ROWS || (cells > SAMPLE_CELLS && sample.size() > 5)) {
                return;
            }
        }
    }
}
