package org.barsplines.data.internal.row;

import java.nio.charset.Charset;
import org.barsplines.data.DateOrder;
import org.barsplines.data.DecimalMark;
import org.barsplines.data.Delimiter;
import org.jspecify.annotations.Nullable;

/** What settles the questions that a file leaves open. Null leaves a question to the file. */
public record ReadOptions(
        @Nullable Delimiter delimiter,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        @Nullable Boolean header,
        int skip,
        @Nullable String sheet) {
    public static final ReadOptions DETECTED = new ReadOptions(null, null, null, null, null, 0, null);
}
